import { type Format, parseDocument } from "../formats/document.ts";
import { lineAt, type Node, nodeAt, type ScalarNode } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { badInput, type UserError } from "../support/errors.ts";
import { basename } from "../support/paths.ts";
import { nearest } from "../support/suggest.ts";
import type { Change, ManifestType, Slot } from "./manifest.ts";
import { spellBare } from "./quoting.ts";

interface Key {
  format: Format;
  loc: readonly string[];
  /** A better next step, for a file that leaves out its version on purpose. */
  adviceWhenMissing?(root: Node): string | undefined;
}

interface KeyedOptions extends Omit<ManifestType, "find" | "follow">, Omit<Key, "loc"> {
  /** Where the version is when the config gives no `loc`. */
  loc?: readonly string[];
  /** A second place for the same version. Either will do, and both are kept in step. */
  twin?: readonly string[];
  /** Loads what follows the package's own version. A `loc` that leads elsewhere has no follower. */
  follower?(): Promise<(change: Change) => void>;
}

/** A manifest type whose version is the value of one key in a YAML, TOML or JSON document. */
export function keyed(
  { format, loc: usualLoc, twin, adviceWhenMissing, follower, ...described }: KeyedOptions,
): ManifestType {
  const own = [usualLoc, twin].filter((loc) => loc !== undefined);
  return {
    ...described,
    async find(file, spec) {
      const locs = spec.loc?.length ? [spec.loc] : own;
      if (locs.length === 0) throw missingLoc(file, spec.type);
      const root = await parseDocument(file, format);
      const present = locs.filter((loc) => nodeAt(root, loc));
      return (present.length ? present : locs)
        .map((loc) => versionSlot(file, root, { format, loc, adviceWhenMissing }));
    },
    async follow(change) {
      const { loc } = change.spec;
      if (loc?.length && !own.some((keys) => keys.join(".") === loc.join("."))) return;
      (await follower?.())?.(change);
    },
  };
}

/** The slot at a key, or an error that says why there is none. */
export function versionSlot(file: SourceFile, root: Node, { format, loc, adviceWhenMissing }: Key): Slot {
  const node = nodeAt(root, loc);
  if (!node) throw noVersion(file, loc, adviceWhenMissing?.(root) ?? adviceOnKeys(root, loc));
  if (node.kind !== "scalar" || node.value === null || typeof node.value === "boolean") {
    throw notAVersion(file, loc, node);
  }
  return slotOf(file, node, format);
}

function slotOf(file: SourceFile, { start, end, text, quoted }: ScalarNode, format: Format): Slot {
  // The line break that ends a YAML block scalar is outside its span, and no part of the version.
  const value = file.text.slice(start, end) === text.trim() ? text.trim() : text;
  return quoted
    ? { start, end, value }
    : { start, end, value, spell: (version) => spellBare(version, format) };
}

function missingLoc({ path }: SourceFile, type: string): UserError {
  return badInput({
    code: "missing-loc",
    problem: `The ${type} manifest ${basename(path)} needs a "loc": the keys that lead to its version`,
    place: { path },
    next: 'Add one to the manifest, such as "loc: package.version", or "loc=package.version" in --manifest',
  });
}

function noVersion({ path }: SourceFile, loc: readonly string[], next: string): UserError {
  const problem = `${basename(path)} has no version at "${loc.join(".")}"`;
  return badInput({ code: "no-version", problem, place: { path }, next });
}

/** Suggests a key for the first step of `loc` that leads nowhere. */
function adviceOnKeys(root: Node, loc: readonly string[]): string {
  const lost = loc.findIndex((_, index) => !nodeAt(root, loc.slice(0, index + 1)));
  const parent = nodeAt(root, loc.slice(0, lost));
  const key = parent?.kind === "map" ? nearest(loc[lost]!, [...parent.entries.keys()]) : undefined;
  // `version_files` is no misspelling of `version`.
  if (key !== undefined && !key.startsWith(`${loc[lost]}_`)) {
    return `Did you mean "${loc.with(lost, key).join(".")}"?`;
  }
  return `Add "${loc.join(".")}" to the file, or set the manifest's "loc" to where the version is`;
}

function notAVersion(file: SourceFile, loc: readonly string[], node: Node): UserError {
  const found = node.kind === "scalar" ? node.text || "empty" : `a ${node.kind}`;
  return badInput({
    code: "not-a-version",
    problem: `"${loc.join(".")}" in ${basename(file.path)} is ${found}, not a version`,
    place: { path: file.path, line: lineAt(file.text, node.start) },
    next: `Write a version there, such as "0.1.0", or set the manifest's "loc" to where the version is`,
  });
}
