/** Rewrites the minified chunks of a split bundle so that Deno loads them faster. */

/** The text of each chunk, by its file name. */
export type Chunks = Map<string, string>;

const STATIC_IMPORT = /\bimport(?:\{([^}]*)\}from)?"\.\/([\w-]+\.js)";/g;
const LAZY_IMPORT = /\bimport\(("\.\/[\w-]+\.js")\)/g;
const CHUNK_NAME = /"\.\/((?:chunk|shared)-\w+\.js)"/g;
const EXPORTS = /\bexport\{([^}]*)\};/g;

/** Before it runs anything, Deno reads every module that a literal `import()` can reach. */
export function hideLazyImports(text: string): string {
  return text.replace(LAZY_IMPORT, "import((0,$1))");
}

function reachedFrom(chunks: Chunks, entry: string): Set<string> {
  const reached = new Set([entry]);
  for (const name of reached) {
    for (const [, , imported] of chunks.get(name)!.matchAll(STATIC_IMPORT)) reached.add(imported!);
  }
  return reached;
}

/**
 * The shared chunks that the same entries need, by the name of the file that is to hold them.
 * What a group imports is needed by those entries at least, so groups form no cycle.
 */
export function groupsFor(chunks: Chunks, entries: string[]): Map<string, string[]> {
  const needs = entries.map((entry) => reachedFrom(chunks, entry));
  const shared = [...chunks.keys()].filter((name) => name.startsWith("chunk-")).sort();
  return Map.groupBy(
    shared.filter((name) => needs.some((need) => need.has(name))),
    (name) => `shared-${needs.map((need) => Number(need.has(name))).join("")}.js`,
  );
}

const exportedAs = (chunk: string, name: string): string => `${chunk.replace(/\W/g, "_")}_${name}`;

/** A module that exports all that the chunks do, under names that cannot clash. */
export function groupEntry(chunks: Chunks, members: string[]): string {
  return members.map((member) => {
    const list = [...chunks.get(member)!.matchAll(EXPORTS)].at(-1)?.[1]?.split(",") ?? [];
    const names = list.map((item) => item.split(" as ").at(-1)!);
    return `export{${names.map((name) => `${name} as ${exportedAs(member, name)}`)}}from"./${member}";`;
  }).join("\n");
}

/** Points each import of a chunk at the specifier that `groupOf` gives for it, if any. */
export function redirect(text: string, groupOf: (chunk: string) => string | undefined): string {
  return text.replace(STATIC_IMPORT, (whole, list: string | undefined, chunk: string) => {
    const group = groupOf(chunk);
    if (!group) return whole;
    const items = (list?.split(",") ?? []).map((item) => {
      const [name, local = name] = item.split(" as ");
      return `${exportedAs(chunk, name!)} as ${local}`;
    });
    return `import{${items}}from"${group}";`;
  });
}

/** Keeps the bundler from inlining the lazy imports of a chunk that it reads again. */
export function maskLazyImports(text: string): string {
  return text.replace(LAZY_IMPORT, "LAZY_IMPORT($1)");
}

export function unmaskLazyImports(text: string): string {
  return text.replaceAll("LAZY_IMPORT(", "import(");
}

/** The files that are named but gone, as after an import in a form that `redirect` does not know. */
export function missingChunks(chunks: Chunks): string[] {
  const named = [...chunks.values()].flatMap((text) =>
    [...text.matchAll(CHUNK_NAME)].map(([, name]) => name!)
  );
  return [...new Set(named)].filter((name) => !chunks.has(name));
}
