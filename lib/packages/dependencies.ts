import { Drafts } from "../manifests/drafts.ts";
import { type Splice, spliced } from "../support/splice.ts";
import { type Ecosystem, type Link, type Member, memberFile, type Move } from "./ranges/ecosystem.ts";

export type { Member };

/** One package's range on another. Both names are the config's. */
export interface Dependency {
  dependent: string;
  dependency: string;
  fits(version: string): boolean;
}

/** Each is loaded only when a member has one of its files. */
const ECOSYSTEMS: { files: string[]; load(): Promise<Ecosystem> }[] = [
  {
    files: ["package.json", "deno.json", "deno.jsonc"],
    load: async () => (await import("./ranges/javascript.ts")).javascript,
  },
  { files: ["Cargo.toml"], load: async () => (await import("./ranges/cargo.ts")).cargo },
  { files: ["pyproject.toml"], load: async () => (await import("./ranges/python.ts")).python },
];

/** The ranges by which members depend on each other. Every root is absolute. */
export async function readDependencies(
  members: Member[],
  root: string,
  drafts: Drafts,
): Promise<Dependency[]> {
  const found: Dependency[] = [];
  for (const ecosystem of await ecosystemsOf(members, drafts)) {
    for (const { dependents, dependency, fits, isLocal } of await ecosystem.links(members, root, drafts)) {
      if (!isLocal) continue;
      for (const dependent of new Set(dependents)) {
        if (dependent !== dependency) found.push({ dependent, dependency, fits });
      }
    }
  }
  return found;
}

/** Drafts each range that a new version leaves, and the lock files. Runs after the manifests are drafted. */
export async function followVersions(
  members: Member[],
  root: string,
  versions: Map<string, string>,
  drafts: Drafts,
): Promise<void> {
  // A range is judged as it was before any edit, beside the versions that it was written for.
  const untouched = new Drafts(drafts.files);
  for (const ecosystem of await ecosystemsOf(members, drafts)) {
    const before = byPath(await ecosystem.links(members, root, untouched));
    const moves: Move[] = [];
    for (const [path, links] of byPath(await ecosystem.links(members, root, drafts))) {
      const earlier = before.get(path)?.length === links.length ? before.get(path)! : links;
      const edits: Splice[] = [];
      for (const [index, link] of earlier.entries()) {
        const version = versions.get(link.dependency);
        if (version === undefined || !link.isLocal || link.fits(version)) continue;
        const { start, end } = links[index]!;
        const text = link.movedTo(version);
        edits.push({ start, end, text });
        moves.push({ ...link, version, to: text });
      }
      if (edits.length > 0) drafts.write(path, spliced(drafts.read(path)!.text, edits));
    }
    if (moves.length > 0) await ecosystem.followInLocks?.(moves, drafts);
  }
}

function byPath(links: Link[]): Map<string, Link[]> {
  return Map.groupBy(links, ({ path }) => path);
}

function ecosystemsOf(members: Member[], drafts: Drafts): Promise<Ecosystem[]> {
  const isUsed = (name: string): boolean => members.some((member) => memberFile(member, name, drafts));
  return Promise.all(ECOSYSTEMS.filter(({ files }) => files.some(isUsed)).map(({ load }) => load()));
}
