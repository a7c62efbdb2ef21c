/** What `build` and `compile` share: the bundle, and the flags that it runs with. */

export const BUNDLE = "dist/bundle/main.js";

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

export async function bundle(): Promise<void> {
  await emptyFolder("dist/bundle");
  const { ok, log } = await deno([
    "bundle",
    // The default platform loads Deno's Node layer, which costs more than all of our own start-up.
    "--platform=browser",
    // Only the chunk with the prompts imports these.
    "--external=node:*",
    "--minify",
    "--code-splitting",
    "--unstable-raw-imports",
    "--outdir=dist/bundle",
    "main.ts",
  ]);
  if (!ok) fail(`Cannot bundle main.ts:\n${log}`);
}
