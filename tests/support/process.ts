/** Runs programs where nothing of the developer's machine or of CI can change a result. */
import { join, resolve } from "node:path";

/** `TAGWRIGHT_PROGRAM` puts another executable, such as a release's, under test. */
export const PROGRAM = resolve(
  Deno.env.get("TAGWRIGHT_PROGRAM") || join(import.meta.dirname, "../../dist/tagwright"),
);

// Without this, every new HOME would start with a cold code cache.
const DENO_DIR = Deno.env.get("DENO_DIR") ?? join(cacheHome(), "deno");

function cacheHome() {
  const home = Deno.env.get("HOME") ?? "";
  if (Deno.build.os === "darwin") return join(home, "Library/Caches");
  return Deno.env.get("XDG_CACHE_HOME") ?? join(home, ".cache");
}

/** Creates a HOME under `root`, with only a git identity in it, and gives the whole environment. */
export async function isolatedEnv(root) {
  const home = join(root, "home");
  await Deno.mkdir(home);
  await Deno.writeTextFile(
    join(home, ".gitconfig"),
    "[user]\nname = Test\nemail = test@example.com\n[maintenance]\nauto = false\n[receive]\nautogc = false\n",
  );
  return {
    PATH: Deno.env.get("PATH"),
    HOME: home,
    DENO_DIR,
    TZ: "UTC",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CEILING_DIRECTORIES: root,
  };
}

export function start(program, args, { cwd, env, stdin }) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined)),
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // The program may exit without reading all of its input.
  const fed = stdin !== undefined && new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const done = Promise.all([child.output(), fed]).then(([{ code, signal, stdout, stderr }]) => ({
    code,
    signal,
    stdout: decoder.decode(stdout),
    stderr: decoder.decode(stderr),
  }));
  return { pid: child.pid, kill: (signal) => child.kill(signal), done };
}
