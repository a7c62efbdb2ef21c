import { Buffer } from "node:buffer";
import { Drafts } from "../../lib/manifests/drafts.ts";

export const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** Drafts over a folder `/p` that holds these files. */
export function draftsOf(contents) {
  const paths = Object.keys(contents).map((name) => `/p/${name}`);
  return new Drafts({
    read: (path) => paths.includes(path) ? Buffer.from(contents[path.slice(3)]) : undefined,
    list: (folder) =>
      paths.filter((path) => path.startsWith(`${folder}/`))
        .map((path) => path.slice(folder.length + 1).split("/"))
        .map((steps) => ({ name: steps[0], isFolder: steps.length > 1 })),
  });
}
