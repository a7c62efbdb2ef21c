import { Drafts } from "../../lib/manifests/drafts.ts";
import type { Files } from "../../lib/support/files.ts";

/** A folder `/p` in memory that holds these files. */
export function folderOf(contents: Record<string, string>): Files {
  const texts = new Map(Object.entries(contents).map(([name, text]) => [`/p/${name}`, text]));
  return {
    read: (path) => texts.has(path) ? new TextEncoder().encode(texts.get(path)) : undefined,
    list: (folder) =>
      [...texts.keys()].filter((path) => path.startsWith(`${folder}/`))
        .map((path) => path.slice(folder.length + 1).split("/"))
        .map((steps) => ({ name: steps[0]!, isFolder: steps.length > 1 })),
  };
}

export function draftsOver(contents: Record<string, string>): Drafts {
  return new Drafts(folderOf(contents));
}
