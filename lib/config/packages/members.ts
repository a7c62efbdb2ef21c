import { formatOf, parseDocument } from "../../formats/document.ts";
import { lineAt, type Node, nodeAt, textAt } from "../../formats/node.ts";
import type { SourceFile } from "../../formats/source.ts";
import {
  CRATE_VERSION,
  inheritsVersion,
  membersOf,
  SHARED_VERSION,
} from "../../manifests/cargo_workspace.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { badInput } from "../../support/errors.ts";
import { expandGlob, matchesGlob } from "../../support/glob.ts";
import { dirname, join, normalize, relative } from "../../support/paths.ts";

/** One file that makes a folder a member of a workspace. */
export interface Member {
  manifest: ManifestSpec;
  name?: string;
  /** False with no version, or with the 0.0.0 that stands for none in a private package. */
  isReleased: boolean;
}

interface Parsed {
  file: SourceFile;
  root: Node;
}

const DENO_FILES = ["deno.json", "deno.jsonc"];

async function open(folder: string, names: string[], drafts: Drafts): Promise<Parsed[]> {
  const files = names.flatMap((name) => drafts.read(join(folder, name)) ?? []);
  return await Promise.all(
    files.map(async (file) => ({ file, root: await parseDocument(file, formatOf(file.path)!) })),
  );
}

/** The list at the first of the key paths that the file has. */
function patternsAt(parsed: Parsed | undefined, ...paths: string[][]): string[] {
  for (const path of paths) {
    const node = nodeAt(parsed?.root, path);
    if (!parsed || !node || node.kind === "scalar" && node.value === null) continue;
    if (node.kind === "map" && path !== paths[0]) continue;
    const texts = node.kind === "list" ? node.items.map((item) => textAt(item, [])) : [undefined];
    if (texts.every((text) => text !== undefined)) return texts.map((text) => text.trim());
    throw badInput({
      code: "bad-workspace",
      problem: `"${path.join(".")}" must be a list of folders`,
      place: { path: parsed.file.path, line: lineAt(parsed.file.text, node.start) },
      next: 'Write it as in ["packages/*"]',
    });
  }
  return [];
}

/** `{a,b}/*` as `a/*` and `b/*`. */
function withoutBraces(pattern: string): string[] {
  const [, before, options, after] = /^([^{]*)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  return options?.split(",").flatMap((option) => withoutBraces(before + option + after)) ?? [pattern];
}

/** The folders that the patterns name, less those that a `!pattern` names, wherever it stands. */
function foldersOf(root: string, patterns: string[], drafts: Drafts): string[] {
  const all = patterns.flatMap(withoutBraces);
  const excluded = all.filter((each) => each.startsWith("!")).map((each) => normalize(each.slice(1)));
  const found = all.filter((each) => !each.startsWith("!")).flatMap((pattern) => {
    // A wildcard passes over hidden and installed folders, as the package managers' do.
    const isForeign = (name: string): boolean =>
      /^(\.|node_modules$)/.test(name) && !normalize(pattern).split("/").includes(name);
    return expandGlob(drafts.files, root, pattern, "folders")
      .filter((folder) => !relative(root, folder).split("/").some(isForeign));
  });
  return [...new Set(found)].filter((folder) =>
    !excluded.some((each) => matchesGlob(each, relative(root, folder)))
  );
}

function isReleased(version: string | undefined, isPrivate: boolean): boolean {
  return Boolean(version) && version !== "null" && !(isPrivate && /^0\.0\.0(-|$)/.test(version!));
}

async function jsonMembers(folders: string[], names: string[], drafts: Drafts): Promise<Member[]> {
  const files = await Promise.all(folders.map((folder) => open(folder, names, drafts)));
  return files.flat().map(({ file: { path }, root }) => ({
    manifest: { type: path.endsWith("/package.json") ? "package_json" : "deno_json", path },
    name: textAt(root, ["name"]),
    isReleased: isReleased(textAt(root, ["version"]), textAt(root, ["private"]) === "true"),
  }));
}

async function npm(root: string, drafts: Drafts): Promise<Member[]> {
  // pnpm reads its own file alone.
  let patterns = patternsAt((await open(root, ["pnpm-workspace.yaml"], drafts))[0], ["packages"]);
  if (patterns.length === 0) {
    const [top] = await open(root, ["package.json"], drafts);
    patterns = patternsAt(top, ["workspaces", "packages"], ["workspaces"]);
  }
  return await jsonMembers(foldersOf(root, patterns, drafts), ["package.json"], drafts);
}

async function deno(root: string, drafts: Drafts): Promise<Member[]> {
  const [top] = await open(root, DENO_FILES, drafts);
  const patterns = patternsAt(top, ["workspace", "members"], ["workspace"]);
  const own = patterns.length > 0 && textAt(top?.root, ["name"]) ? ["."] : [];
  return await jsonMembers(
    foldersOf(root, [...own, ...patterns], drafts),
    [...DENO_FILES, "package.json"],
    drafts,
  );
}

async function cargo(root: string, drafts: Drafts): Promise<Member[]> {
  const [top] = await open(root, ["Cargo.toml"], drafts);
  if (!top || !nodeAt(top.root, ["workspace"])) return [];
  patternsAt(top, ["workspace", "members"]);
  return (await membersOf({ ...top, folder: dirname(top.file.path) }, drafts)).map((crate) => {
    const inherits = inheritsVersion(crate);
    const version = inherits ? textAt(top.root, SHARED_VERSION) : textAt(crate.root, CRATE_VERSION);
    // A root crate with a version of its own is not described by the one that its members inherit.
    const loc = !inherits && nodeAt(crate.root, SHARED_VERSION) ? { loc: CRATE_VERSION } : {};
    return {
      manifest: { type: "cargo", path: crate.file.path, ...loc },
      name: textAt(crate.root, ["package", "name"]),
      isReleased: isReleased(version, textAt(crate.root, ["package", "publish"]) === "false"),
    };
  });
}

async function uv(root: string, drafts: Drafts): Promise<Member[]> {
  const [top] = await open(root, ["pyproject.toml"], drafts);
  const keys = ["tool", "uv", "workspace"];
  if (!nodeAt(top?.root, keys)) return [];
  const excluded = patternsAt(top, [...keys, "exclude"]).map((each) => `!${each}/**`);
  const folders = foldersOf(root, [".", ...patternsAt(top, [...keys, "members"]), ...excluded], drafts);
  const files = await Promise.all(folders.map((folder) => open(folder, ["pyproject.toml"], drafts)));
  return files.flat().map(({ file: { path }, root }) => ({
    manifest: { type: "setuptools_pyproject", path },
    name: textAt(root, ["project", "name"]),
    isReleased: isReleased(
      textAt(root, ["project", "version"]),
      textAt(root, ["tool", "uv", "package"]) === "false",
    ),
  }));
}

/** The members of every workspace that the folder's files declare. */
export async function workspaceMembers(root: string, drafts: Drafts): Promise<Member[]> {
  const members: Member[] = [];
  for (const read of [npm, deno, cargo, uv]) members.push(...await read(root, drafts));
  return members;
}
