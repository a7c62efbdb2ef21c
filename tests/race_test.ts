import assert from "node:assert/strict";
import { race } from "./support/race/race.ts";

Deno.test("jobs that release at once keep every tag, and take each alias only forward", async () => {
  const { released, polls, problems } = await race({ jobs: 6, rounds: 3, seed: 1 });
  assert.deepEqual(problems, []);
  assert.equal(released, 18);
  assert.ok(polls > 6, "the reader polled while the jobs ran");
});
