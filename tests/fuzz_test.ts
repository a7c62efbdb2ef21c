import assert from "node:assert/strict";
import { mutations, repeats, stretched } from "../scripts/fuzz/inputs.ts";
import { TARGETS } from "../scripts/fuzz/table.ts";
import { accepts } from "../scripts/fuzz/target.ts";

Deno.test("every parser takes its samples, and answers their mutations with a result or a clear error", async () => {
  for (const [name, target] of Object.entries(TARGETS)) {
    for (const sample of target.samples) assert.ok(await accepts(target, sample), `${name}: ${sample}`);
    const long = [...repeats(target, 1, 5)].map((repeat) => stretched(repeat, 500));
    for (const input of [...mutations(target, 1, 60), ...long]) {
      await assert.doesNotReject(accepts(target, input), `${name}: ${JSON.stringify(input)}`);
    }
  }
});
