/** What stops a runaway template. A render is synchronous, so one counter serves them all. */

/** A fault of the template. The innermost statement that sees it says where it is. */
export class TemplateError extends Error {
  place?: { path: string; line: number };
}

export class Runaway extends TemplateError {}

const BASE_STEPS = 3_000_000;
const STEPS_PER_VALUE = 100;
const CHARACTERS_PER_STEP = 16;
const LONGEST_TEXT = 100_000_000;
const DEEPEST = 100;

let stepsLeft = 0;
let depth = 0;

export function fail(problem: string): never {
  throw new TemplateError(problem);
}

/** The allowance grows with the data, so that a long history renders and an endless loop ends at once. */
export function startBudget(values: number): void {
  stepsLeft = BASE_STEPS + values * STEPS_PER_VALUE;
  depth = 0;
}

export function spend(steps: number): void {
  if ((stepsLeft -= steps) < 0) throw new Runaway("it does too much work");
}

export function allowLength(length: number): void {
  if (length > LONGEST_TEXT) throw new Runaway(`it builds a text of over ${LONGEST_TEXT} characters`);
}

/** Pays for a text before it is built or read through. */
export function spendOnText(length: number): void {
  allowLength(length);
  spend(1 + length / CHARACTERS_PER_STEP);
}

export function nested<T>(work: () => T): T {
  if (++depth > DEEPEST) throw new Runaway(`it nests more than ${DEEPEST} levels deep`);
  const result = work();
  depth--;
  return result;
}

export function placed(error: unknown, path: string, line: number): unknown {
  const known = error instanceof RangeError ? new Runaway("it nests too deeply or grows too large") : error;
  if (known instanceof TemplateError) known.place ??= { path, line };
  return known;
}
