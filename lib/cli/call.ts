import { badInput } from "../support/errors.ts";
import type { Call } from "./command.ts";
import type { RunRequest } from "./request.ts";

export function callOf({ found, values, args, rest }: RunRequest, cwd: string): Call {
  const text = (flag: string): string | undefined => values.get(flag)?.at(-1);
  return {
    command: found.name,
    cwd,
    args,
    rest,
    has: (flag) => values.has(flag),
    text,
    list: (flag) => values.get(flag),
    integer(flag) {
      const value = text(flag);
      if (value === undefined) return undefined;
      if (/^\d+$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
      throw badInput({
        code: "bad-value",
        problem: `--${flag} cannot be "${value}"`,
        next: `Give a whole number from 0 to ${Number.MAX_SAFE_INTEGER}`,
      });
    },
    atMostOne(...flags) {
      const given = flags.filter((flag) => values.has(flag)).map((flag) => `--${flag}`);
      if (given.length < 2) return;
      throw badInput({
        code: "conflicting-flags",
        problem: `${given.join(" and ")} cannot be used together`,
        next: "Keep one of them",
      });
    },
  };
}
