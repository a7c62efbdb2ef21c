import * as v from "valibot";
import { checkData, type KeyPath } from "../../config/check.ts";
import { parseConfig, placeAt } from "../../config/document.ts";
import { isMap, oneOrMore } from "../../config/values.ts";
import type { Link } from "../../forges/forge.ts";
import { toValue } from "../../formats/node.ts";
import { readSource } from "../../formats/source.ts";
import type { Stated } from "../../jobs/forge/create.ts";
import { apiLink } from "../../releaser/read.ts";
import { disk, realPath, statOf } from "../../support/disk.ts";
import { badInput, type Place, type UserError } from "../../support/errors.ts";
import { isInside, join, resolve } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import { filledText } from "../../support/shapes.ts";
import type { Call, Flags } from "../command.ts";

export const RELEASE_CLI_FLAGS: Flags = {
  "name": { value: "TEXT", help: "The release's title; default: the tag" },
  "description": { value: "TEXT", help: "The notes, or a file under this folder that holds them" },
  "tag-name": { value: "TAG", help: "The same as the argument" },
  "ref": { value: "REVISION", help: "Have the forge make the tag at this commit, if there is none" },
  "tag-message": { value: "TEXT", help: "Make that an annotated tag" },
  "assets-link": {
    value: "JSON",
    takes: "each",
    help: 'A link, {"name": ..., "url": ...}, or a list of them',
  },
  "milestone": { value: "TITLE", takes: "each", help: "A GitLab milestone" },
  "released-at": { value: "TIME", help: "The release's date on GitLab, such as 2024-01-31T12:00:00Z" },
  "file": { value: "FILE", help: "Read these flags from YAML or JSON; those that are typed win" },
};

const text = v.optional(v.string());
const LINK_TYPE = v.optional(v.picklist(["other", "runbook", "image", "package", "archive"]));
const LINK = v.object({
  name: filledText,
  url: v.pipe(v.string(), v.regex(/^(https?|ftp):\/\/\S+$/i)),
  type: LINK_TYPE,
  link_type: LINK_TYPE,
  direct_asset_path: text,
  filepath: text,
});

const FILE = v.strictObject({
  "name": text,
  "description": text,
  "tag-name": text,
  "ref": text,
  "tag-message": text,
  "assets-link": v.optional(v.unknown()),
  "milestone": v.optional(oneOrMore),
  "milestones": v.optional(oneOrMore),
  "released-at": text,
});

type Values = v.InferOutput<typeof FILE>;
type Fault = (key: string, problem: string, next: string) => UserError;

function linksOf(given: unknown, fault: Fault): Link[] {
  const bad = (why: string): UserError =>
    fault("assets-link", why, 'Write it as {"name": "Docs", "url": "https://example.com/docs"}');
  const parse = (json: string): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      throw bad(`is not JSON: ${json}`);
    }
  };
  return [given].flat().flatMap((each) => typeof each === "string" ? parse(each) : each).map((link) => {
    const { success, output, issues } = v.safeParse(LINK, link);
    if (success) return apiLink({ ...output, type: undefined, link_type: output.link_type ?? output.type });
    throw bad(`has no valid ${v.getDotPath(issues[0]) ?? "link"}: ${JSON.stringify(link)}`);
  });
}

function checkTime(time: string, fault: Fault): string {
  const day = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/.exec(time)?.[1];
  if (day && !Number.isNaN(Date.parse(time)) && new Date(day).toISOString().startsWith(day)) return time;
  throw fault("released-at", `cannot be "${time}"`, "Give an ISO 8601 time, such as 2024-01-31T12:00:00Z");
}

/** A text, or the content of the file that it names. Only the project's own files can be published this way. */
export function textOrFile(given: string | undefined, cwd: string): string | undefined {
  if (!given || !/^[^\n\0]+$/.test(given) || new TextEncoder().encode(given).length > 255) return given;
  const [path, folder] = [realPath(resolve(cwd, given)), realPath(cwd)];
  if (!statOf(path)?.isFile) return given;
  if (isInside(path, folder) && !isInside(path, join(folder, ".git"))) return readSource(disk, path)!.text;
  throw badInput({
    code: "bad-value",
    problem: `The description names the file "${given}", which is not among this folder's own`,
    next: "Copy it into this folder, or pass its text",
  });
}

function statedBy(values: Values, cwd: string, fault: Fault): Stated {
  const links = values["assets-link"];
  // An empty value is what an unset variable leaves in a script.
  const stated: Stated = {
    name: values.name || undefined,
    description: textOrFile(values.description, cwd),
    tag: values["tag-name"] || undefined,
    ref: values.ref || undefined,
    tagMessage: values["tag-message"] || undefined,
    links: links === undefined || links === null ? undefined : linksOf(links, fault),
    milestones: (values.milestone ?? values.milestones)?.filter(Boolean),
    releasedAt: values["released-at"] ? checkTime(values["released-at"], fault) : undefined,
  };
  return Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined));
}

export function statedFlags(call: Call): Stated {
  const [argument, flag] = [call.args[0], call.text("tag-name")];
  if (argument && flag && argument !== flag) {
    throw badInput({
      code: "conflicting-flags",
      problem: `The argument names the tag ${argument}, and --tag-name ${flag}`,
      next: "Keep one of them",
    });
  }
  const values = Object.entries(RELEASE_CLI_FLAGS)
    .map(([name, { takes }]) => [name, takes ? call.list(name) : call.text(name)]);
  const fault: Fault = (key, problem, next) =>
    badInput({ code: "bad-value", problem: `--${key} ${problem}`, next });
  return statedBy({ ...Object.fromEntries(values), "tag-name": argument || flag }, call.cwd, fault);
}

/** What `--file` says, if it is given. */
export async function statedFile(call: Call): Promise<Stated | undefined> {
  const name = call.text("file");
  if (name === undefined) return undefined;
  const path = resolve(call.cwd, name);
  const file = readSource(disk, path);
  const document = file && await parseConfig(file);
  const data = document && toValue(document.root);
  if (!document || !isMap(data)) {
    throw badInput({
      code: file ? "bad-config" : "missing-file",
      problem: file ? "The file must map flags' names to their values" : "There is no such file",
      place: { path },
      next: 'Give --file YAML or JSON with keys such as "name" and "tag-name"',
    });
  }
  const at = (key: KeyPath): Place => placeAt(document, key);
  const dashed = Object.entries(data).map(([key, value]) => [key.replaceAll("_", "-"), value]);
  const values = checkData(FILE, Object.fromEntries(dashed), {
    placeAt: at,
    onUnknownKey: ({ problem, next }) => report.warn(`${problem} in ${name} is ignored. ${next}`),
  });
  const fault: Fault = (key, problem, next) =>
    badInput({ code: "bad-config", problem: `${key} ${problem}`, place: at([key]), next });
  return statedBy(values, call.cwd, fault);
}
