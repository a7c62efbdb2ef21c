import assert from "node:assert/strict";
import { discoverSteps, IS_FULL, sweep } from "./support/faults/sweep.ts";

const EXPECTED = [
  "hook before_bump",
  "hook after_bump",
  "hook after_release",
  "hook pre-commit",
  "git commit",
];

/** A read has no effect to come after. Until the push the forge plays no part, so each takes half of those points. */
function moments(kind, step, isLocal) {
  if (IS_FULL) return ["before", "after"];
  if (step.startsWith("http GET")) return ["before"];
  return isLocal ? [kind === "github" ? "before" : "after"] : ["before", "after"];
}

for (const kind of ["github", "gitlab"]) {
  Deno.test(`a release on ${kind} is whole and single, whichever step failed`, async (test) => {
    // A write can only be killed, which release_kill_test.ts does.
    const steps = (await discoverSteps(kind)).filter((step) => !step.startsWith("write "));
    for (const name of [...EXPECTED, "git update-ref", "git push #2", "http POST releases"]) {
      assert.ok(steps.some((step) => step.startsWith(name)), `${name} is not among ${steps.join(", ")}`);
    }

    const failures = steps.flatMap((step, at) =>
      moments(kind, step, at < steps.indexOf("git push #1")).map((when) => ({ step, when, how: "fail" }))
    );
    await test.step(`a second run finishes it, at ${failures.length} points`, () => sweep(kind, failures));

    const blips = steps.filter((step) => /^(git push|http (?!GET))/.test(step))
      .map((step) => ({ step, when: "after", how: "blip" }));
    await test.step(`one lost answer needs no second run, at ${blips.length} points`, () =>
      sweep(kind, blips));
  });
}
