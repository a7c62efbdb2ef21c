import { semver } from "../schemes/semver.ts";

const COMPARATOR = /^(\^|~|=|[<>]=?|)\s*(\d+(?:\.\d+){0,2})?((?:\.?[*xX])*)(-[\w.-]+)?(?:\+[\w.-]+)?$/;
const VERSION = /^(\d+\.\d+\.\d+)(-[^+]+)?/;

interface Bound {
  operator: string;
  /** As many as are written: `1.2` has two. */
  numbers: number[];
  wildcard: string;
  prerelease: string;
}

/** What cargo itself could not read fits, since it is not ours to mend. */
export function fitsCargo(requirement: string, version: string): boolean {
  const [, release, prerelease = ""] = VERSION.exec(version) ?? [];
  const bounds = requirement.split(",").map(parseBound);
  if (!release || !bounds.every((bound) => bound !== undefined)) return true;
  const numbers = release.split(".").map(Number);
  const namesPrerelease = bounds.some((bound) => bound.prerelease && bound.numbers.join(".") === release);
  return (!prerelease || namesPrerelease) && bounds.every((bound) => admits(bound, numbers, prerelease));
}

/** A Cargo requirement that admits the version: as it was if it does, else moved, with its operator kept. */
export function requirementFor(requirement: string, version: string): string {
  if (fitsCargo(requirement, version)) return requirement;
  const [bare, release, prerelease] = VERSION.exec(version)!;
  const bounds = requirement.split(",").map(parseBound);
  const bound = bounds[0]!;
  if (bounds.length > 1 || /^(<=?|>)$/.test(bound.operator)) return bare;
  const lead = /^[\s^~=>]*/.exec(requirement)![0];
  return lead +
    (prerelease ? bare : release!.split(".", bound.numbers.length).map(Number).join(".") + bound.wildcard);
}

function parseBound(text: string): Bound | undefined {
  const [, operator, digits, wildcard = "", prerelease = ""] = COMPARATOR.exec(text.trim()) ?? [];
  if (!digits && !wildcard) return undefined;
  const numbers = digits?.split(".").map(Number) ?? [];
  return { operator: operator || (wildcard ? "=" : "^"), numbers, wildcard, prerelease };
}

function admits(bound: Bound, numbers: number[], prerelease: string): boolean {
  const differs = bound.numbers.findIndex((number, index) => number !== numbers[index]);
  const order = differs >= 0
    ? numbers[differs]! - bound.numbers[differs]!
    : bound.numbers.length < 3
    ? 0
    : comparePrereleases(prerelease, bound.prerelease);
  if (bound.operator === "^" || bound.operator === "~") {
    const firstNonZero = bound.numbers.findIndex((number) => number > 0);
    const lastFixed = bound.operator === "~" ? 1 : firstNonZero < 0 ? 2 : firstNonZero;
    return order >= 0 && (differs < 0 || differs > lastFixed);
  }
  return bound.operator.includes(order === 0 ? "=" : order > 0 ? ">" : "<");
}

function comparePrereleases(a: string, b: string): number {
  const [left, right] = [a, b].map((suffix) => semver.parse(`0.0.0${suffix}`));
  return left && right ? semver.compare(left, right) : -1;
}
