/** The git repository behind a fake forge. */
import { start } from "../process.ts";

const ANY_COMMIT = "0".repeat(39) + "1";

/** `bare` is `repo.remote` or its path. Without one, every tag and branch exists. */
export function storage(bare) {
  const path = bare?.path ?? bare;
  const env = { PATH: Deno.env.get("PATH"), GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=Forge", "-c", "user.email=forge@example.com"];
  const feed = async (stdin, ...args) => {
    if (!path) return ANY_COMMIT;
    const run = await start("git", [...identity, ...args], { cwd: path, env, stdin }).done;
    return run.code === 0 ? run.stdout.trim() : undefined;
  };
  const git = (...args) => feed(undefined, ...args);
  const commit = (ref) => git("rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`);
  return {
    commit,
    tag: (name) => commit(`refs/tags/${name}`),
    branch: (name) => commit(`refs/heads/${name}`),
    isAhead: async (source, target) => await git("rev-list", "-1", `heads/${target}..heads/${source}`) !== "",
    tagObject: (name, at, message) =>
      feed(
        `object ${at}\ntype commit\ntag ${name}\ntagger Forge <forge@example.com> 1 +0000\n\n${message}\n`,
        "mktag",
      ),
    createRef: async (ref, id) => await git("update-ref", ref, id, "") !== undefined,
    /** Says whether git took the name. */
    createTag: async (name, at, message) =>
      await git("tag", ...(message ? ["--message", message] : []), "--", name, at) !== undefined,
  };
}
