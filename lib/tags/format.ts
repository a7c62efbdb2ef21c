import type { Scheme, Version } from "../schemes/scheme.ts";
import { badInput, type Place } from "../support/errors.ts";
import { escapePattern } from "../support/escape.ts";
import { fill, PLACEHOLDER } from "../support/placeholders.ts";
import { suggestion } from "../support/suggest.ts";

/** What each variable of a tag format can stand for. */
const PARTS: Record<string, string> = {
  version: ".+",
  major: "\\d+",
  minor: "\\d+",
  patch: "\\d+",
  prerelease: "(?:[A-Za-z]+\\.?\\d*)??",
  devrelease: "(?:\\.?dev\\d+)?",
};

/** git keeps a tag in a file of its name, so no longer one could be stored. */
const LONGEST_FORMAT = 255;

/** How versions are spelled as tags, such as `v${version}`. Text outside the variables is literal. */
export interface TagFormat {
  template: string;
  tagOf(version: Version): string;
  /** An alias such as `1.2` or `latest`, spelled like a version tag. */
  prefixed(alias: string): string;
  read(tag: string, scheme: Scheme): Version | undefined;
}

/** The values of a format's variables for one version. */
function versionParts({ text, release, digits }: Version): Record<string, string> {
  const numbers = digits ?? release;
  // A calendar version may join its numbers with hyphens.
  const dotted = digits ? digits.join(".") + text.slice(digits.join(".").length) : text;
  const suffix = dotted.replace(/^v?(\d+!)?\d+(\.\d+)*|\+.*$/g, "");
  const dev = /[.-]?dev\.?(\d*)$/.exec(suffix);
  return {
    version: text,
    major: String(numbers[0] ?? 0),
    minor: String(numbers[1] ?? 0),
    patch: String(numbers[2] ?? 0),
    prerelease: suffix.slice(0, dev?.index).replace(/^[.-]|[.-]?post\d*$/g, ""),
    devrelease: dev ? `dev${dev[1]}` : "",
  };
}

/** Schemes join a pre-release on in different ways, so each way is tried. */
function fromParts(parts: Record<string, string | undefined>, scheme: Scheme): Version | undefined {
  const numbers = [parts.major, parts.minor ?? "0", parts.patch ?? "0"].join(".");
  const dev = parts.devrelease?.replace(/\D/g, "");
  const suffix = [parts.prerelease, dev && `dev.${dev}`].filter(Boolean).join(".");
  const version = suffix
    ? scheme.parse(`${numbers}-${suffix}`) ?? scheme.parse(`${numbers}${suffix}`)
    : scheme.parse(numbers) ?? scheme.parse(numbers.replace(/\.0$/, ""));
  return version && scheme.parse(scheme.respell?.(version) ?? scheme.print(version));
}

export function tagFormat(
  template: string,
  { name, place }: { name?: string; place?: Place } = {},
): TagFormat {
  if (template.length > LONGEST_FORMAT) {
    throw badInput({
      code: "bad-tag-format",
      problem: `The tag format has more than ${LONGEST_FORMAT} characters`,
      place,
      next: 'Shorten it, as in "v${version}"',
    });
  }
  const used: string[] = [];
  const texts = [""];
  let end = 0;
  for (const match of template.matchAll(PLACEHOLDER)) {
    const variable = match[2] ?? match[3];
    const text = match[1] ?? (variable === "name" ? name : undefined);
    texts.push(texts.pop() + template.slice(end, match.index) + (text ?? ""));
    end = match.index + match[0].length;
    if (text !== undefined) continue;
    if (!Object.hasOwn(PARTS, variable!)) {
      throw badInput({
        code: "bad-tag-format",
        problem: `The tag format "${template}" uses "${variable}", which has no value`,
        place,
        next: variable === "name" ? "Set project.name" : suggestion(variable!, Object.keys(PARTS)),
      });
    }
    used.push(variable!);
    texts.push("");
  }
  texts.push(texts.pop() + template.slice(end));
  if (!used.includes("version") && !used.includes("major")) {
    throw badInput({
      code: "bad-tag-format",
      problem: `The tag format "${template}" does not hold the version`,
      place,
      next: 'Put "${version}" in it',
    });
  }

  const groups = used.map((part, index) =>
    used.indexOf(part) === index ? `(?<${part}>${PARTS[part]})` : `\\k<${part}>`
  );
  const pattern = new RegExp(
    `^${texts.map((text, at) => escapePattern(text) + (groups[at] ?? "")).join("")}$`,
  );
  return {
    template,
    tagOf: (version) => fill(template, { ...versionParts(version), name }),
    prefixed: (alias) => texts[0] + alias + texts.at(-1),
    read(tag, scheme) {
      const parts = pattern.exec(tag)?.groups;
      if (!parts) return undefined;
      return parts.version === undefined ? fromParts(parts, scheme) : scheme.parse(parts.version);
    },
  };
}
