import { satisfies, valid, validRange } from "@renovatebot/pep440";
import { normalPep440 } from "../../schemes/pep440.ts";
import { movedComparators } from "./bounds.ts";

/** What no installer could read fits, since it is not ours to mend. */
export function fitsPep440(specifiers: string, version: string): boolean {
  const range = specifiers.replace(/\s+/g, "").replace(/,$/, "");
  try {
    // A member is installed from its folder, so being a pre-release does not rule it out.
    return !valid(version) || !validRange(range) || satisfies(version, range, { prereleases: true });
  } catch (error) {
    // The library calls a bound of 1e21 or more valid, and then cannot compare with it.
    if (error instanceof TypeError) return true;
    throw error;
  }
}

/** Poetry adds `^`, `~`, bare versions and alternatives to PEP 440's specifiers. */
export function fitsPoetry(constraint: string, version: string): boolean {
  return constraint.split(/\|\|?/).some((alternative) => {
    const parts = alternative.match(/(?:[<>=!~^]{1,3}|(?<!\s))\s*[\w*][\w.+!*-]*/g) ?? [];
    return parts.every((part) => fitsPep440(asPep440(part.replace(/\s/g, "")), version));
  });
}

function asPep440(part: string): string {
  const [, operator, bound, digits] = /^([\^~]|=?)((\d+(?:\.\d+)*).*)$/.exec(part) ?? [];
  if (!digits) return part;
  if (operator !== "^" && operator !== "~") return `==${bound}`;
  const numbers = digits.split(".").map(Number);
  const firstNonZero = numbers.findIndex((number) => number > 0);
  const last = numbers.length - 1;
  const step = operator === "~" ? Math.min(1, last) : firstNonZero < 0 ? last : firstNonZero;
  return `>=${bound},<${[...numbers.slice(0, step), numbers[step]! + 1].join(".")}`;
}

/** A range that admits the version, in the shape of one that does not. */
export function movedPython(range: string, version: string, fitsRange: typeof fitsPep440): string {
  const normal = normalPep440(version);
  const fits = (other: string): boolean => fitsRange(other, version);
  const [, joint, last = range] = /(?<!\s)(\s*\|\|?\s*)(?!\s)([^|]*)$/.exec(range) ?? [];
  // Only `===` compares the local part, and most operators refuse one.
  const moved = movedComparators(last, last.includes("===") ? normal : normal.replace(/\+.*/, ""), fits);
  const fitting = fits(moved) ? moved : `==${normal}`;
  return joint ? range + joint + fitting : fitting;
}
