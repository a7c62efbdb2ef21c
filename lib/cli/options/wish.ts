import type { Wish } from "../../jobs/next.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import { badInput } from "../../support/errors.ts";
import type { Call } from "../command.ts";

/** Reads the argument `LEVEL`, `level=LEVEL` or `VERSION`. */
export function wishOf({ args: [word] }: Call, scheme: Scheme): Wish {
  if (word === undefined) return { step: {} };
  const [, key, value] = /^(\w+)=(.*)$/s.exec(word) ?? [];
  if (key !== undefined && key !== "level") {
    throw badInput({ code: "bad-argument", problem: `Unknown argument "${key}"`, next: "Write level=LEVEL" });
  }
  if (value !== undefined || !/^v?\d/.test(word)) return { step: { level: (value ?? word).toLowerCase() } };
  // People type a version as its tag is spelled.
  const bare = word.replace(/^v/, "");
  return { version: scheme.parse(bare) ? bare : word, step: {} };
}
