/** What `build` and `compile` share: the bundle, and the flags that it runs with. */
import * as rewrite from "./chunks.ts";

const FOLDER = "dist/bundle";
export const BUNDLE = `${FOLDER}/main.js`;

/** The modules whose start-up matters most. Each loads few files, and none loads code for the others. */
const QUICK_ENTRIES = /^(?:main|(?:check|validate|changelog|yaml)-\w+)\.js$/;

/** `semver` asks whether to log, and merely naming `process` loads Deno's Node layer. */
const DEBUG_PROBE = /typeof process=="object"&&process\.env&&process\.env\.NODE_DEBUG/g;

export const RUNTIME_FLAGS = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  // Not limited to git: hooks need a shell, and a limited grant refuses to spawn when LD_LIBRARY_PATH is set.
  "--allow-run",
  "--allow-net",
  "--no-prompt",
  // The bundle is complete, so no deno.json, package.json or lock file nearby has a say in how it runs.
  "--no-config",
  "--no-lock",
  "--no-npm",
  "--no-remote",
  // Deno trusts a few hosts by default, and a plugin may import from none.
  "--deny-import",
  // In MB. With less, a quick command collects garbage twice; with more, a long one touches more new memory.
  "--v8-flags=--min-semi-space-size=4",
];

export interface Outcome {
  ok: boolean;
  log: string;
}

/** Runs the Deno that runs this script, which need not be on PATH. */
export async function deno(args: string[], signal?: AbortSignal): Promise<Outcome> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args,
    signal,
    env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" },
  }).output();
  return { ok: success, log: new TextDecoder().decode(stderr).trim() };
}

export function fail(message: string): never {
  console.error(message);
  Deno.exit(1);
}

export async function emptyFolder(path: string): Promise<void> {
  await Deno.remove(path, { recursive: true }).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  });
  await Deno.mkdir(path, { recursive: true });
}

async function runBundler(args: string[]): Promise<void> {
  const { ok, log } = await deno([
    "bundle",
    // The default platform loads Deno's Node layer, which costs more than all of our own start-up.
    "--platform=browser",
    // Only the chunks with the prompts and the checksums import these.
    "--external=node:*",
    "--minify",
    ...args,
  ]);
  if (!ok) fail(`Cannot bundle main.ts:\n${log}`);
}

export function chunkPaths(): string[] {
  return [...Deno.readDirSync(FOLDER)].map(({ name }) => `${FOLDER}/${name}`).sort();
}

/** The bundler makes a chunk for every set of importers, and Deno pays for each file, however small. */
async function mergeChunks(chunks: rewrite.Chunks): Promise<void> {
  const groups = rewrite.groupsFor(
    chunks,
    [...chunks.keys()].filter((name) => QUICK_ENTRIES.test(name)).sort(),
  );
  const homes = new Map([...groups].flatMap(([group, members]) => members.map((name) => [name, group])));
  const scratch = await Deno.makeTempDir();
  try {
    for (const [group, members] of groups) {
      await Deno.writeTextFile(`${scratch}/${group}`, rewrite.groupEntry(chunks, members));
      for (const name of members) {
        const outside = (chunk: string) => members.includes(chunk) ? undefined : `group:${homes.get(chunk)}`;
        const text = rewrite.maskLazyImports(rewrite.redirect(chunks.get(name)!, outside));
        await Deno.writeTextFile(`${scratch}/${name}`, text);
        chunks.delete(name);
      }
    }
    const entries = [...groups.keys()].map((group) => `${scratch}/${group}`);
    await runBundler(["--no-config", "--external=group:*", `--outdir=${scratch}/out`, ...entries]);
    for (const [name, text] of chunks) {
      chunks.set(
        name,
        rewrite.redirect(text, (chunk) => homes.has(chunk) ? `./${homes.get(chunk)}` : undefined),
      );
    }
    for (const group of groups.keys()) {
      const text = await Deno.readTextFile(`${scratch}/out/${group}`);
      chunks.set(group, rewrite.unmaskLazyImports(text).replaceAll('"group:shared-', '"./shared-'));
    }
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

export async function bundle(): Promise<void> {
  await emptyFolder(FOLDER);
  await runBundler(["--code-splitting", "--unstable-raw-imports", `--outdir=${FOLDER}`, "main.ts"]);
  const chunks = new Map(
    chunkPaths().map((path) => [path.slice(FOLDER.length + 1), Deno.readTextFileSync(path)]),
  );
  await mergeChunks(chunks);
  const missing = rewrite.missingChunks(chunks);
  if (missing.length > 0) {
    fail(`Merging the chunks left imports of ${missing.join(", ")}; see scripts/chunks.ts`);
  }
  await emptyFolder(FOLDER);
  for (const [name, text] of chunks) {
    await Deno.writeTextFile(`${FOLDER}/${name}`, rewrite.hideLazyImports(text.replace(DEBUG_PROBE, "!1")));
  }
}
