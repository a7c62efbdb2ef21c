import { badInput, messageOf, type UserError } from "../support/errors.ts";
import { resolve } from "../support/paths.ts";
import { suggestion } from "../support/suggest.ts";
import { type Data, isMap } from "./values.ts";

/** Vertagus's config flags, as they were typed. */
export interface Overlay {
  manifests?: string[];
  rules?: string[];
  aliases?: string[];
  bumper?: string;
  root?: string;
  scmType?: string;
  tagPrefix?: string;
  versionStrategy?: string;
  targetBranch?: string;
  scmManifest?: string;
  /** Dotted native keys with the values that other flags give them. Applied last. */
  settings?: Record<string, unknown>;
}

/** Dotted native keys and their new values. Null takes a key away. */
export type Changes = Map<string, unknown>;

/** Two spellings of one setting: a flag that gives either replaces both. */
const RIVALS: Record<string, string> = {
  "scm.tag_prefix": "scm.tag_format",
  "scm.tag_format": "scm.tag_prefix",
};

const MANIFEST_KEYS = ["path", "type", "loc"];
/** Their values may hold commas, so each runs up to the next known key. */
const SEARCH_KEYS = ["pattern", "regex"];

function badFlag(problem: string, next: string): UserError {
  return badInput({ code: "bad-flag", problem, next });
}

function filled<Text extends string | undefined>(flag: string, text: Text): Text {
  if (text?.trim() !== "") return text;
  throw badFlag(`${flag} is empty`, "Give it a value, or leave it out");
}

function partsOf(spec: string, keys: string[]): string[] {
  const keyOf = (part = ""): string => /^\s*(\w+)\s*=/.exec(part)?.[1] ?? "";
  const parts: string[] = [];
  for (const piece of spec.split(",")) {
    const continues = SEARCH_KEYS.includes(keyOf(parts.at(-1))) && !keys.includes(keyOf(piece));
    parts.push(continues ? `${parts.pop()},${piece}` : piece);
  }
  return parts.filter((part) => part.trim());
}

/** A path, or `path=P,type=T,...` in any order. */
function parseManifest(
  flag: string,
  spec: string,
  keys: string[],
): { path: string } & Record<string, string> {
  if (!spec.includes("=")) return { path: filled(flag, spec).trim() };
  const form = `Write it as path=FILE${keys.slice(1).map((key) => `[,${key}=...]`).join("")}`;
  const fields: Record<string, string> = {};
  for (const part of partsOf(spec, keys)) {
    const [key = "", ...rest] = part.split("=");
    const [name, value] = [key.trim(), rest.join("=").trim()];
    if (!keys.includes(name)) {
      throw badFlag(`${flag} has the unknown key "${name}"`, suggestion(name, keys, form));
    }
    if (!value) throw badFlag(`${flag} gives "${name}" no value`, form);
    fields[name] = value;
  }
  if (!fields.path) throw badFlag(`${flag} "${spec}" has no path`, form);
  return { ...fields, path: fields.path };
}

/** `NAME`, or `NAME:{JSON object}`. */
function parseRule(spec: string): Data {
  const [name = "", ...rest] = spec.split(":");
  const type = filled("--rule", name).trim();
  if (rest.length === 0) return { type };
  let fault = "it is another kind of value";
  try {
    const config: unknown = JSON.parse(rest.join(":"));
    if (isMap(config)) return { type, config };
  } catch (error) {
    fault = messageOf(error);
  }
  throw badFlag(
    `The config of --rule ${type} is not a JSON object: ${fault}`,
    `Write it as --rule 'custom_regex:{"pattern": "^1[.]"}'`,
  );
}

function listed<Item>(
  specs: string[] | undefined,
  read: (spec: string, at: number) => Item,
): Item[] | undefined {
  return specs?.length ? specs.map(read) : undefined;
}

/** What the flags change. Paths become absolute, since they start at `cwd` wherever the config is. */
export function changesOf(overlay: Overlay, cwd: string): Changes {
  const root = filled("--root", overlay.root) && resolve(cwd, overlay.root!);
  const onBranch = overlay.scmManifest === undefined
    ? undefined
    : parseManifest("--scm-manifest", overlay.scmManifest, MANIFEST_KEYS);
  const fromFlags = {
    "project.root": root,
    "project.manifests": listed(overlay.manifests, (spec, at) => {
      const given = parseManifest("--manifest", spec, [...MANIFEST_KEYS, "name", ...SEARCH_KEYS]);
      return { name: `manifest_${at + 1}`, ...given, path: resolve(root ?? cwd, given.path) };
    }),
    "project.rules": listed(overlay.rules, parseRule),
    "project.aliases": listed(overlay.aliases, (name) => filled("--alias", name)),
    "project.bumper": filled("--bumper", overlay.bumper),
    "scm.type": filled("--scm-type", overlay.scmType),
    "scm.tag_prefix": overlay.tagPrefix,
    "scm.version_strategy": filled("--version-strategy", overlay.versionStrategy),
    "scm.target_branch": filled("--target-branch", overlay.targetBranch),
    "scm.manifest_path": onBranch?.path,
    "scm.manifest_type": onBranch && (onBranch.type ?? null),
    "scm.manifest_loc": onBranch && (onBranch.loc ?? null),
  };
  const changes: Changes = new Map();
  for (const [key, value] of [...Object.entries(fromFlags), ...Object.entries(overlay.settings ?? {})]) {
    if (value === undefined) continue;
    if (RIVALS[key]) changes.set(RIVALS[key], null);
    changes.set(key, value);
  }
  return changes;
}

/** A value that should be a map and is not stays, so that the check reports it. */
function withValue(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const map = data ?? {};
  return isMap(map) ? { ...map, [key]: withValue(map[key], rest, value) } : data;
}

/** What follows `changelog.extras.` is the user's own name, dots and all. */
function stepsOf(key: string): string[] {
  return /^(changelog)\.(extras)\.(.+)$/s.exec(key)?.slice(1) ?? key.split(".");
}

export function applyChanges(data: unknown, changes: Changes): unknown {
  return [...changes].reduce((result, [key, value]) => withValue(result, stepsOf(key), value), data);
}
