import { badInput, type Place } from "../support/errors.ts";
import { calver, DEFAULT_FORMAT } from "./calver.ts";
import { IN_PEP440_ORDER } from "./phased.ts";
import type { Scheme } from "./scheme.ts";
import { schemes } from "./table.ts";

export interface SchemeSettings {
  scheme: string;
  /** Of `calver`. */
  format?: string;
  /** Makes a SemVer scheme read and sort as PEP 440 does. */
  order?: "pep440";
}

/** Commitizen's names for its schemes, as values of `project.scheme`. */
export const COMMITIZEN_SCHEMES: Record<string, { type: string; order: "pep440" }> = {
  pep440: { type: "pep440", order: "pep440" },
  semver: { type: "semver1", order: "pep440" },
  semver2: { type: "semver", order: "pep440" },
};

export function configureScheme(
  { scheme: name, format, order }: SchemeSettings,
  clock: () => Date,
  placeOf: (value: string) => Place | undefined = () => undefined,
): Scheme {
  const plain = schemes.get(name, placeOf(name));
  const misfit = (key: string, value: string, owners: string): Error =>
    badInput({
      code: "bad-config",
      problem: `The ${name} scheme takes no "${key}"`,
      place: placeOf(value),
      next: `Remove it, or set project.scheme to ${owners}`,
    });
  if (format !== undefined && name !== "calver") throw misfit("format", format, "calver");
  if (order && !IN_PEP440_ORDER.has(name)) throw misfit("order", order, "semver or semver1");
  if (order) return IN_PEP440_ORDER.get(name)!;
  return name === "calver" ? calver(format ?? DEFAULT_FORMAT, clock, placeOf(format ?? name)) : plain;
}
