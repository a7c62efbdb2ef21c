/** Breaks each step of a release in turn, runs it again, and checks the outcome. */
import assert from "node:assert/strict";
import { assertIntact, assertReleased, publicState } from "./outcome.ts";
import { scene } from "./scene.ts";

const AT_ONCE = 3;
/** Set FAULT_FULL to try the combinations that are left out to keep the test short. */
export const IS_FULL = Deno.env.has("FAULT_FULL");
/** Set FAULT_ONLY to a part of a point's name, such as "after git push #1", to try only that. */
const ONLY = Deno.env.get("FAULT_ONLY") ?? "";

/** The steps of a clean run, in order: "hook NAME #N", "write FILE #N", "git COMMAND #N" and "http METHOD PATH #N". */
export async function discoverSteps(kind) {
  await using clean = await scene(kind);
  const run = await clean.release(clean.repo);
  assert.equal(run.code, 0, run.stdout + run.stderr);
  await assertReleased(clean, clean.repo);
  return run.steps;
}

/** Tries each `{ step, when, how }` of `faults` (see `Scene.release`), and reports all that end badly. */
export async function sweep(kind, faults) {
  const waiting = faults.filter(({ step, when }) => `${when} ${step}`.includes(ONLY));
  const seen = new Set();
  const problems = [];
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    for (let fault; (fault = waiting.shift());) {
      const attempt = (place, checkout) =>
        breakAndResume(kind, fault, checkout).catch((error) => {
          problems.push(`${fault.how} ${fault.when} ${fault.step}, again in ${place}: ${error.message}`);
        });
      const left = await attempt("the same clone", ({ repo }) => repo);
      // A fresh checkout knows only what is public, so faults that leave the same there are one case.
      if (!left || seen.has(left)) continue;
      seen.add(left);
      for (const shallow of IS_FULL || fault.step.startsWith("git push") ? [true, false] : [true]) {
        await attempt(
          shallow ? "a shallow checkout" : "a full checkout",
          (broken) => broken.freshCheckout({ shallow }),
        );
      }
    }
  }));
  assert.ok(problems.length === 0, problems.join("\n\n"));
}

/** Runs the git commands that a refusal lists. */
export async function obey(clone, run) {
  const { code, message } = run.json().error;
  assert.equal(code, "killed-run", message);
  const commands = [...(run.stderr + message).matchAll(/^\s*git (.+)$/gm)];
  assert.notEqual(commands.length, 0, run.stdout + run.stderr);
  for (const [, words] of commands) await clone.git(...words.split(" "));
}

/** Gives what the broken run left in public. */
async function breakAndResume(kind, fault, checkout) {
  await using broken = await scene(kind);
  const first = await broken.release(broken.repo, fault);
  assert.ok(first.struck, `the step never came: ${first.steps.join(", ")}\n${first.stderr}`);
  const left = await publicState(broken);
  // Nobody runs again what says that it is done.
  if (first.code === 0) return void await assertReleased(broken, broken.repo);
  assert.ok(fault.how === "kill" || [1, 4].includes(first.code), first.stdout + first.stderr);
  assert.notEqual(fault.how, "blip", `it gave up after one failure: ${first.stdout}${first.stderr}`);

  if (fault.how === "kill") {
    assert.equal(first.signal, "SIGKILL");
    await assertIntact(broken);
  }

  const clone = await checkout(broken);
  let second = await broken.release(clone);
  // What a hook had changed by the time of the kill cannot be told from the user's work.
  if (fault.how === "kill" && /^hook \w+_bump/.test(fault.step) && second.code === 2) {
    await obey(clone, second);
    second = await broken.release(clone);
  }
  assert.equal(second.code, 0, second.stdout + second.stderr);
  await assertReleased(broken, clone);
  return JSON.stringify(left);
}
