import { git } from "../history.ts";
import type { Scenario } from "../scenarios.ts";

const ASSET = "asset.bin";
/** Kept, as a sink ends when its stdin is collected. */
const sinks: Deno.ChildProcess[] = [];

/** In a process of its own, as a timed run blocks this one. */
async function startSink(): Promise<string> {
  const args = ["run", "--allow-net=127.0.0.1", new URL("../sink.ts", import.meta.url).href];
  const sink = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  sinks.push(sink);
  const { value } = await sink.stdout.getReader().read();
  sink.unref();
  return new TextDecoder().decode(value).trim();
}

export const scenarios: Scenario[] = [
  {
    name: "upload",
    args: ["create-release", "v1.0.0", "--asset", ASSET],
    unit: "MB",
    sizes: { 5: {}, 500: { megabytes: 200 } },
    floor: { name: "git hash-object", command: ["git", "hash-object", ASSET] },
    runs: 2,
    async setUp(history, megabytes) {
      await git(history, ["commit", "--quiet", "--allow-empty", "--message", "feat: start"]);
      await git(history, ["tag", "v1.0.0"]);
      using file = await Deno.create(`${history.path}/${ASSET}`);
      await file.truncate(megabytes * 1e6);
      const url = await startSink();
      history.env = {
        ...history.env,
        GITHUB_ACTIONS: "true",
        GITHUB_SERVER_URL: url,
        GITHUB_API_URL: url,
        GITHUB_REPOSITORY: "bench/app",
        GITHUB_TOKEN: "bench-token",
      };
    },
  },
];
