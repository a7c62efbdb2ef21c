import { type KeyPath, spell } from "../config/check.ts";
import { isMap } from "../config/values.ts";
import { badInput } from "../support/errors.ts";
import { maskCredentials, maskSecrets } from "../support/safe_text.ts";
import type { Chosen, Entry } from "./entry.ts";

export type Variables = (name: string) => string | undefined;

/** The changelog's marker comes first, so that its second `$` starts no variable. */
const REFERENCE = /\$\$CHANGELOG\b|\$\{([A-Za-z_]\w*)\}|\$([A-Za-z_]\w*)/g;

function mapStrings(value: unknown, path: KeyPath, change: (text: string, path: KeyPath) => string): unknown {
  if (typeof value === "string") return change(value, path);
  if (Array.isArray(value)) return value.map((item, at) => mapStrings(item, [...path, at], change));
  if (!isMap(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, mapStrings(inner, [...path, key], change)]),
  );
}

/** One pass over parsed values, so a variable's value is never scanned again and cannot break the JSON. */
export function expandVariables({ entry, placeOf }: Chosen, valueOf: Variables, allowEmpty = false): Entry {
  const empty = new Map<string, KeyPath>();
  const expand = (text: string, path: KeyPath): string =>
    text.replace(REFERENCE, (written, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (!name) return written;
      const value = valueOf(name);
      if (!value && !empty.has(name)) empty.set(name, path);
      if (!value || maskCredentials(maskSecrets(value)) === value) return value || written;
      throw badInput({
        code: "secret-variable",
        problem: `The variable ${name} holds a token, which "${spell(path)}" would publish`,
        place: placeOf(path),
        next: "Use a variable without credentials, such as CI_PROJECT_URL",
      });
    });
  const expanded = mapStrings(entry, [], expand) as Entry;
  const [first] = empty.values();
  if (!first || allowEmpty) return expanded;
  const names = [...empty.keys()].slice(0, 20).join(", ");
  throw badInput({
    code: "empty-variable",
    problem: empty.size > 1 ? `The variables ${names} have no value` : `The variable ${names} has no value`,
    place: placeOf(first),
    next: "Set each one, or have release-file keep it as written with --allow-empty-variables",
  });
}
