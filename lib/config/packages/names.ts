import { badInput, type Place } from "../../support/errors.ts";
import { suggestion } from "../../support/suggest.ts";

/** The first few names, since a workspace may have hundreds. */
export function someOf(names: readonly string[]): string {
  return names.slice(0, 10).join(", ") + (names.length > 10 ? ` and ${names.length - 10} more` : "");
}

export function checkPackageName(name: string, known: readonly string[], place?: Place): void {
  if (known.includes(name)) return;
  const otherwise = known.length ? `Use one of: ${someOf(known)}` : 'List it under "packages" in the config';
  throw badInput({
    code: "unknown-package",
    problem: `Unknown package "${name}"`,
    place,
    next: suggestion(name, known, otherwise),
  });
}
