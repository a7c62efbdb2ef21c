// Commitizen's layout, twice: as code, which is quick, and as a template for users to start from.
import type { Entry, Release } from "../model.ts";
import type { HeadingMark, Markup } from "./markups.ts";

export function titleOf({ tag, version }: Release): string {
  return tag ?? version?.text ?? "Unreleased";
}

function heading(title: string, mark: HeadingMark): string {
  if ("prefix" in mark) return `${mark.prefix}${title}\n`;
  return `${title}\n${mark.underline.repeat([...title].length)}\n`;
}

function item({ scope, text }: Entry, { bullet, bold, guards }: Markup): string {
  if (!scope && !text) return "";
  const plain = guards.reduce((text, guard) => text.replaceAll(...guard), text);
  return `${bullet} ${scope ? `${bold}${scope}${bold}: ` : ""}${plain}\n`;
}

function block(release: Release, markup: Markup): string {
  const parts = [heading(titleOf(release) + (release.date ? ` (${release.date})` : ""), markup.release)];
  for (const { title, entries } of release.sections) {
    parts.push("\n", title ? heading(title, markup.section) : "", "\n");
    for (const entry of entries) parts.push(item(entry, markup));
  }
  return parts.join("");
}

export function layOut(releases: Release[], markup: Markup): string {
  return releases.map((release) => block(release, markup)).join("\n");
}

function headingSource(variable: string, mark: HeadingMark): string {
  if ("prefix" in mark) return `${mark.prefix}{{ ${variable} }}`;
  return `{{ ${variable} }}\n{{ "${mark.underline}" * (${variable} | length) }}`;
}

export function builtInTemplate({ release, section, bullet, bold, guards }: Markup): string {
  const filters = guards.map((guard) => `replace(${guard.map((text) => JSON.stringify(text)).join(", ")})`);
  return `{# A line that holds only a block tag prints nothing, so each blank line here is one in the output. #}
{% for release in tree %}
{% set title = release.version ~ (" (" ~ release.date ~ ")" if release.date else "") %}
{% if not loop.first %}

{% endif %}
${headingSource("title", release)}
{% for section, entries in release.changes.items() %}

{% if section %}
${headingSource("section", section)}
{% endif %}

{% for entry in entries if entry.scope or entry.message %}
{% set label = "${bold}" ~ entry.scope ~ "${bold}: " if entry.scope else "" %}
{# The filter keeps a line of a commit's message from becoming a release's heading. #}
${bullet} {{ label }}{{ (entry.message or "") | ${filters.join(" | ")} }}
{% endfor %}
{% endfor %}
{% endfor %}
`;
}
