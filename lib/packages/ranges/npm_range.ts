// @ts-types="./semver.d.ts"
import satisfies from "semver/functions/satisfies.js";
import { movedComparators } from "./bounds.ts";

export function fitsNpm(range: string, version: string): boolean {
  return satisfies(version, range);
}

/** A range that admits the version, in the shape of one that does not. */
export function movedNpm(range: string, version: string): string {
  const fits = (other: string): boolean => fitsNpm(other, version);
  const bare = version.replace(/\+.*/, "");
  // Alternatives list what is supported, so the list grows.
  const [, joint, last = range] = /(?<!\s)(\s*\|\|\s*)(?!\s)([^|]*)$/.exec(range) ?? [];
  const hyphen = /^(\s*\S+\s+-\s+)\S+/.exec(last);
  const moved = hyphen ? hyphen[1] + bare : movedComparators(last, bare, fits);
  const fitting = fits(moved) ? moved : `^${bare}`;
  return joint ? range + joint + fitting : fitting;
}
