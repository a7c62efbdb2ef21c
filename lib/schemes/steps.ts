import { badInput } from "../support/errors.ts";
import { type Numeral, numeral, plusOne, raise } from "./numerals.ts";
import type { Pep440 } from "./pep440.ts";
import { type Phase, PHASES, type Step } from "./scheme.ts";

/** What a step needs to know of the current version. */
export type Position = Pick<Pep440, "text" | "epoch" | "numbers" | "pre"> & {
  /** Whether the release with these numbers is still to come. */
  ahead: boolean;
};

/** How a scheme writes a pre-release and a dev release after the numbers. */
export type Spelling = (pre: [Phase, Numeral] | undefined, dev: Numeral | undefined) => string;

const SHORT = { alpha: "a", beta: "b", rc: "rc" } as const;

export const SPELLINGS = {
  pep440: (pre, dev) => (pre ? SHORT[pre[0]] + pre[1] : "") + (dev === undefined ? "" : `.dev${dev}`),
  semver1: (pre, dev) => (pre ? `-${SHORT[pre[0]]}${pre[1]}` : "") + (dev === undefined ? "" : `-dev${dev}`),
  semver(pre, dev) {
    const parts = [...pre ?? [], ...dev === undefined ? [] : ["dev", dev]];
    return parts.length ? `-${parts.join(".")}` : "";
  },
} satisfies Record<string, Spelling>;

/** Whether the step asks for something after the numbers. */
export function hasSuffix({ prerelease, dev, metadata, local }: Step): boolean {
  return (prerelease ?? dev ?? metadata) !== undefined || local === true;
}

/** A phase never goes back: asking for an alpha after `rc1` gives `rc2`. */
function nextPre(held: Pep440["pre"], { prerelease, offset = 0 }: Step): [Phase, Numeral] | undefined {
  if (!prerelease) return undefined;
  const reached = PHASES.findIndex((phase) => SHORT[phase] === held?.phase);
  return reached < PHASES.indexOf(prerelease)
    ? [prerelease, offset]
    : [PHASES[reached]!, plusOne(held!.number)];
}

/** A version's own pre-release and dev release, in another spelling. */
export function respellSuffix({ pre, dev }: Pep440, spell: Spelling): string {
  return spell(pre && [PHASES.find((phase) => SHORT[phase] === pre.phase)!, pre.number], dev);
}

/** What follows the new numbers. `held` is the current pre-release, if the numbers stay. */
export function suffixOf(held: Pep440["pre"], step: Step, spell: Spelling): string {
  return spell(nextPre(held, step), step.dev) + (step.metadata === undefined ? "" : `+${step.metadata}`);
}

/** The version with its `+X.Y.Z` part raised. Undefined when the step is not local, or there is no such part. */
export function raiseLocal(text: string, step: Step): string | undefined {
  const [open, local] = text.trim().split("+");
  if (!step.local || local === undefined) return undefined;
  if (!/^\d+(\.\d+){0,2}$/.test(local)) {
    throw badInput({
      code: "bad-local-version",
      problem: `"+${local}" is not a local version of the form +X.Y.Z, so it cannot be raised`,
      next: "Leave out --local-version, or give the next version itself",
    });
  }
  return `${open}+${step.level ? raise(local.split(".").map(numeral), step.level, false) : local}`;
}

/** The next version in a scheme of major, minor and patch. */
export function advance(from: Position, step: Step, spell: Spelling): string {
  const local = raiseLocal(from.text, step);
  if (local) return local;
  const current = [...from.numbers, 0, 0].slice(0, Math.max(3, from.numbers.length)).join(".");
  const base = step.level === undefined
    ? current
    : raise(from.numbers, step.level, from.ahead && step.mode !== "exact");
  const epoch = from.epoch ? `${from.epoch}!` : "";
  return epoch + base + suffixOf(base === current ? from.pre : undefined, step, spell);
}
