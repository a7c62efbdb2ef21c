/** The README and the pages of docs/, taken apart for the tests that run their examples. */
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

const FENCED = /^ *```(\w*)\n(.*?)^ *```$/gms;

function pageOf(name) {
  const text = Deno.readTextFileSync(join(ROOT, name));
  const blocks = [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code }));
  return { name, blocks, prose: text.replace(FENCED, "") };
}

const inDocs = [...Deno.readDirSync(join(ROOT, "docs"))].filter(({ name }) => name.endsWith(".md"));

export const pages = ["README.md", ...inDocs.map(({ name }) => `docs/${name}`).sort()].map(pageOf);

/** Every block in a language, with its page's name and the block after it. */
export function blocksIn(language) {
  return pages.flatMap(({ name, blocks }) =>
    blocks.flatMap((block, at) =>
      block.language === language ? { page: name, code: block.code, next: blocks[at + 1] } : []
    )
  );
}
