import { badInput, type Place } from "../../support/errors.ts";
import { someOf, suggestion } from "../../support/suggest.ts";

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
