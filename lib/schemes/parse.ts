import { badInput, hasCode, type Place } from "../support/errors.ts";
import type { Scheme, Version } from "./scheme.ts";
import { schemes } from "./table.ts";

const LONGEST_SHOWN = 100;

/** A version's text for a message: quoted, on one line and of bounded length. */
export function quoteVersion(text: string): string {
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text);
}

/** The end of a sentence of advice that offers the schemes that can read `text`. Empty when none can. */
export function orAnotherScheme(text: string): string {
  const names = schemes.entries().filter(([, scheme]) => scheme.parse(text)).map(([name]) => name);
  return names.length ? `, or set project.scheme to ${names.join(" or ")}, which can read it` : "";
}

/** The version, or an error that names the schemes that could read it. */
export function parseVersion<V extends Version>(scheme: Scheme<V>, text: string, place?: Place): V {
  const version = scheme.parse(text);
  if (version) return version;
  throw badInput({
    code: "bad-version",
    problem: `${quoteVersion(text)} is not a ${scheme.name} version`,
    place,
    next: `Write a version such as ${scheme.example}${orAnotherScheme(text)}`,
  });
}

/** A next version to suggest. Undefined when a calendar has none today. */
export function suggestNext(scheme: Scheme, version: Version, level: string | undefined): string | undefined {
  try {
    return scheme.next(version, { level });
  } catch (error) {
    if (hasCode(error, "period-released", "clock-behind")) return undefined;
    throw error;
  }
}

/** The first of the highest versions, or undefined when there are none. */
export function highest<V extends Version>(scheme: Scheme, versions: Iterable<V>): V | undefined {
  let best: V | undefined;
  for (const version of versions) {
    if (!best || scheme.compare(version, best) > 0) best = version;
  }
  return best;
}
