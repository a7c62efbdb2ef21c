// The rules of docs/architecture.md, checked on the source's text.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** Lowest first. A folder imports from its own layer and those before it. */
const LAYERS = [
  ["support"],
  ["formats", "schemes", "templates"],
  ["tags", "commits", "forges"],
  ["changelog", "manifests", "packages", "rules"],
  ["git"],
  ["plan", "plugins"],
  ["config"],
  ["releaser"],
  ["jobs"],
  ["cli"],
];

const WRITES =
  "write\\w*File|remove|rename|mkdir|makeTemp\\w+|copyFile|chmod|chown|symlink|link|truncate|utime|create";

/** What has an effect, and the paths in which it may stand. */
const EFFECTS = [
  [/\bDeno\.Command\b|node:child_process/, ["support/process.ts", "git/git.ts"]],
  [/\bspawn\(/, ["support/process.ts", "git/", "plan/hooks.ts"]],
  [/\bgit\.(run|attempt|bytes)\(/, ["git/", "plan/"]],
  [/(?<![.#\w]|async )fetch\(|(globalThis|self)\.fetch\b|\bDeno\.(connect|startTls)|node:(https?|net)\b/, [
    "forges/",
  ]],
  [new RegExp(`\\bDeno\\.(${WRITES})(Sync)?\\(|node:fs`), ["git/", "plan/"]],
  [/(?<!function )\bapplyPlan\(/, ["cli/execute.ts", "cli/commands/commit.ts"]],
];

const lib = join(import.meta.dirname, "../lib");
const SOURCES = Object.fromEntries(
  readdirSync(lib, { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(lib, name), "utf8")]),
);

const folderOf = (path) => path.split("/")[0];
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));
const codeOf = (text) => text.replace(/^\s*(\/\/|\/\*|\*).*/gm, "");

/** `[from, to]` for each import of another folder, lazy ones and those of types included. */
function importsIn(sources) {
  return Object.entries(sources).flatMap(([path, text]) =>
    [...codeOf(text).matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]+)"/g)]
      .map(([, name]) => [path, posix.join(posix.dirname(path), name)])
      .filter(([, target]) => ![folderOf(path), ".."].includes(folderOf(target)))
  );
}

function backwardImports(sources) {
  return importsIn(sources).filter(([from, to]) => layerOf(to) > layerOf(from)).map((pair) =>
    pair.join(" → ")
  );
}

/** The imports whose target's folder leads back to the importer's. */
function cyclicImports(sources) {
  const imports = importsIn(sources);
  const byFolder = Map.groupBy(imports, ([from]) => folderOf(from));
  return imports.filter(([from, to]) => {
    const reached = new Set([folderOf(to)]);
    for (const folder of reached) {
      for (const [, next] of byFolder.get(folder) ?? []) reached.add(folderOf(next));
    }
    return reached.has(folderOf(from));
  }).map((pair) => pair.join(" → "));
}

function strayEffects(sources) {
  return Object.entries(sources).flatMap(([path, text]) =>
    EFFECTS.filter(([, allowed]) => !allowed.some((start) => path.startsWith(start)))
      .flatMap(([effect]) => effect.exec(codeOf(text))?.[0] ?? []).map((found) => `${path}: ${found}`)
  );
}

Deno.test("every folder of lib has a layer, and a row in the architecture's table", () => {
  const folders = [...new Set(Object.keys(SOURCES).map(folderOf))].sort();
  assert.deepEqual(folders, LAYERS.flat().sort());
  const page = readFileSync(join(lib, "../docs/architecture.md"), "utf8");
  const rows = [...page.matchAll(/^\| (\d+) +\| `(\w+)\/`/gm)].map(([, layer, name]) => [name, layer - 1]);
  assert.deepEqual(
    Object.fromEntries(rows),
    Object.fromEntries(folders.map((name) => [name, layerOf(name)])),
  );
});

Deno.test("no import points backward through the layers", () => {
  assert.deepEqual(backwardImports(SOURCES), []);
  for (const line of ['import type { A } from "../../cli/b.ts";', 'await import(\n"../../cli/b.ts");']) {
    assert.deepEqual(backwardImports({ "jobs/forge/a.ts": line }), ["jobs/forge/a.ts → cli/b.ts"]);
  }
});

Deno.test("no folders import each other in a cycle", () => {
  assert.deepEqual(cyclicImports(SOURCES), []);
  const to = (folder) => `export * from "../${folder}/x.ts";`;
  const ring = { "a/x.ts": to("b"), "b/x.ts": to("c"), "c/x.ts": to("a"), "d/x.ts": to("a") };
  assert.deepEqual(cyclicImports(ring), ["a/x.ts → b/x.ts", "b/x.ts → c/x.ts", "c/x.ts → a/x.ts"]);
});

Deno.test("processes, HTTP and writes stay in the folders that are allowed them", () => {
  assert.deepEqual(strayEffects(SOURCES), []);
  const effects = ["Deno.Command", "spawn(", "git.run(", "fetch(", "Deno.writeTextFileSync(", "applyPlan("];
  assert.deepEqual(
    strayEffects({ "jobs/a.ts": effects.join("\n"), "jobs/b.ts": "await repo.fetch(refs);" }),
    effects.map((effect) => `jobs/a.ts: ${effect}`),
  );
});
