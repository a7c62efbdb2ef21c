import type { Selection } from "../../jobs/changelog/setup.ts";
import { badInput } from "../../support/errors.ts";
import { resolve } from "../../support/paths.ts";
import type { Call, Flags } from "../command.ts";
import type { Settings } from "./config.ts";

/** Of `changelog`, `show-notes` and `bump`. */
export const FILE_FLAGS: Flags = {
  "file-name": { value: "FILE", help: "The changelog; default: CHANGELOG.md" },
  "template": { also: ["-t"], value: "FILE", help: "A Jinja template, as Commitizen takes it" },
  "extra": { also: ["-e"], value: "KEY=VALUE", takes: "each", help: "A variable for the template" },
};

export const SELECTING_FLAGS: Flags = {
  "version": { value: "VERSION", help: "This release, or the name of the one to come" },
  "from": { value: "REV", help: "Start after this revision" },
  "to": { value: "REV", help: "End at this revision; default: HEAD" },
  "date": { value: "DATE", help: "The release's date, such as 2024-01-31; default: its tag's, or today" },
  "format": { value: "FORMAT", help: "markdown, keepachangelog, rst, asciidoc, textile or gitlab" },
  "match": { value: "REGEX", help: "List the subjects that match, whatever their convention" },
  "trailer": { value: "KEY", help: "List the commits with this trailer, grouped by its value" },
};

function extrasOf(call: Call): [string, string][] {
  return (call.list("extra") ?? []).map((pair) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (key?.trim()) return [key.trim(), value!.replace(/^['"]+|['"]+$/g, "")];
    throw badInput({
      code: "bad-value",
      problem: `--extra cannot be "${pair}"`,
      next: "Write it as KEY=VALUE",
    });
  });
}

export function fileSettings(call: Call): Settings {
  const file = call.text("file-name");
  return {
    "changelog.path": file && resolve(call.cwd, file),
    "changelog.template": call.text("template"),
    ...Object.fromEntries(extrasOf(call).map(([key, value]) => [`changelog.extras.${key}`, value])),
  };
}

export function selectingSettings(call: Call): Settings {
  return {
    ...fileSettings(call),
    "changelog.format": call.text("format"),
    "changelog.match": call.text("match"),
    "changelog.trailer": call.text("trailer"),
  };
}

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?)?$/i;

/** The day and time as they were written: a heading shows them with no zone. */
function dateOf(text: string): Date {
  const [, day, time = "00:00"] = DATE.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}Z`);
  if (day && !Number.isNaN(date.getTime()) && date.toISOString().startsWith(day)) return date;
  throw badInput({
    code: "bad-value",
    problem: `--date cannot be "${text}"`,
    next: "Give a real date, as 2024-01-31 or 2024-01-31T12:00:00Z",
  });
}

export function selectionOf(call: Call): Selection {
  for (const flag of ["version", "from", "to"]) {
    if (call.text(flag)?.trim() !== "") continue;
    throw badInput({
      code: "bad-value",
      problem: `--${flag} is empty`,
      next: "Give it a value, or leave it out",
    });
  }
  const date = call.text("date");
  return {
    version: call.text("version"),
    from: call.text("from"),
    to: call.text("to"),
    date: date === undefined ? undefined : dateOf(date),
  };
}

/** A text as a result's lines, with one line end after it. */
export function linesOf(text: string): string[] {
  const trimmed = text.trimEnd();
  return trimmed ? [trimmed] : [];
}
