import assert from "node:assert/strict";
import { discoverSteps, IS_FULL, sweep } from "./support/faults/sweep.ts";

/** Between two steps little happens, so a kill before one is mostly the kill after the last. */
function moments(step) {
  if (IS_FULL || step.startsWith("write ")) return ["before", "after"];
  return step.startsWith("http GET") ? [] : ["after"];
}

for (const kind of IS_FULL ? ["github", "gitlab"] : ["github"]) {
  Deno.test(`a release on ${kind} is whole and single, wherever it was killed`, async (test) => {
    const steps = await discoverSteps(kind);
    const writes = ["CHANGELOG.md", "VERSION", "package.json"].map((name) => `write ${name}`);
    for (const name of [...writes, "hook after_bump", "git commit", "git push"]) {
      assert.ok(steps.includes(`${name} #1`), `${name} is not among ${steps.join(", ")}`);
    }
    const kills = steps.flatMap((step) => moments(step).map((when) => ({ step, when, how: "kill" })));
    await test.step(`the next run finishes it or says how, at ${kills.length} points`, () =>
      sweep(kind, kills));
  });
}
