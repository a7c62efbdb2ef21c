import { type FilterConfig, loadFilterConfig } from "../../config/filter.ts";
import { configureScheme } from "../../schemes/configure.ts";
import { parseTagged, versionsIn } from "../../schemes/lines.ts";
import { quoteVersion } from "../../schemes/parse.ts";
import type { Scheme, Version } from "../../schemes/scheme.ts";
import { schemes } from "../../schemes/table.ts";
import { now } from "../../support/clock.ts";
import { badInput } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import type { Call, Flags } from "../command.ts";
import { FILTER_LEADING_FLAGS } from "../flags.ts";
import { type Input, readInput } from "../input.ts";

export const FILTER_FLAGS: Flags = { ...FILTER_LEADING_FLAGS };

export const ABOUT_SCHEME = "The scheme is --scheme, else $VERNUM_SCHEME, else the config's, else semver. " +
  "A version may start with v, which is never printed. No repository is needed.";

export interface Filter {
  scheme: Scheme;
  config: FilterConfig;
  input: Input;
}

/** What `max`, `sort`, `next` and `limit` work on. */
export async function filterOf(call: Call): Promise<Filter> {
  if (call.has("package")) await (await import("./project.ts")).checkPackages(call);
  const config = await loadFilterConfig(call.cwd, call.text("config"));
  return { scheme: schemeFor(call, config), config, input: readInput(call.text("input"), call.cwd) };
}

function schemeFor(call: Call, config: FilterConfig): Scheme {
  const format = call.text("format");
  if (format !== undefined) {
    const scheme = call.text("scheme") ?? "calver";
    if (scheme === "calver") return configureScheme({ scheme, format }, now);
    throw badInput({
      code: "conflicting-flags",
      problem: `--format is for the scheme calver, not ${schemes.get(scheme).name}`,
      next: "Leave out --format or --scheme",
    });
  }
  const configured = config.scheme ?? "semver";
  const scheme = call.text("scheme") ?? (Deno.env.get("VERNUM_SCHEME")?.trim() || configured);
  // The config's format and order belong to the config's scheme.
  return scheme === configured
    ? configureScheme({ ...config, scheme }, now, config.placeOf)
    : configureScheme({ scheme }, now);
}

/** VerNum skips a version with a stray space too, but that may hide the highest, so the first is named. */
export function everyVersion({ scheme, input }: Filter): Iterable<Version> {
  let warned = false;
  return versionsIn(scheme, input.text, (text, line) => {
    if (warned) return;
    warned = true;
    report.warn(
      `Line ${line}, ${quoteVersion(text)}, is skipped, as is any version with white space around it`,
    );
  });
}

/** The input's only version. White space around it is dropped. */
export function oneVersion({ scheme, input }: Filter): Version {
  const text = input.text.trim();
  const place = input.path ? { path: input.path } : undefined;
  if (text === "") {
    throw badInput({
      code: "empty-input",
      problem: "The input holds no version",
      place,
      next: `Pipe in a version such as ${scheme.example}, or name a file with --input`,
    });
  }
  if (text.includes("\n")) {
    throw badInput({
      code: "several-lines",
      problem: `The input has several lines, not one version: ${quoteVersion(text)}`,
      place,
      next: 'Pipe it through "tagwright max" first',
    });
  }
  const version = parseTagged(scheme, text);
  if (version) return version;
  const others = schemes.entries().filter(([, other]) => parseTagged(other, text)).map(([name]) => name);
  throw badInput({
    code: "bad-version",
    problem: `${quoteVersion(text)} is not a ${scheme.name} version`,
    place,
    next: `Give a version such as ${scheme.example}` +
      (others.length ? `, or pass --scheme ${others.join(" or ")}, which can read it` : ""),
  });
}
