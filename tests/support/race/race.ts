/** Many jobs, each with its own clone and branch, release different versions to one remote at once. */
import { repoWithRemote } from "../repo.ts";
import { Reader } from "./reader.ts";

const FIRST = "1.0.0";
const CONFIG = {
  // Each branch is its own line, so that a version below another job's is no refusal.
  scm: { tag_scope: "merged" },
  project: { aliases: ["major", "major.minor", "string:latest"] },
};

/** The three ways to publish. Each prepares a clone, and gives the command line. */
const WAYS = [
  (_clone, version) => ["release", version, "--no-changelog"],
  (_clone, version) => ["bump", version, "--tag", "--push"],
  async (clone, version) => {
    await clone.write("VERSION", `${version}\n`);
    await clone.git("commit", "--all", "--message", `chore: declare ${version}`);
    return ["create-tag"];
  },
];

/** Gives whole numbers below a bound. The seed fixes who releases what and how; the timing is the system's. */
function seeded(seed) {
  let state = seed >>> 0;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(state / 2 ** 32 * bound);
  };
}

/** Two minor lines a round and a new major every fifth, so that aliases are both created and moved in a race. */
function versionsFor(round, jobs, below) {
  const patches = Array.from({ length: jobs }, (_, at) => at + 1);
  return Array.from({ length: jobs }, () => {
    const [patch] = patches.splice(below(patches.length), 1);
    return `${1 + Math.floor(round / 5)}.${2 * (round % 5) + below(2)}.${patch}`;
  });
}

/** Stops after the first round with a problem. `onRound` gets each round's number and the totals so far. */
export async function race({ jobs, rounds, seed, onRound = () => {} }) {
  const below = seeded(seed);
  await using repo = await repoWithRemote({
    VERSION: `${FIRST}\n`,
    "tagwright.json": JSON.stringify(CONFIG),
  });
  await repo.remote.git("config", "core.logAllRefUpdates", "always");
  for (const name of [`v${FIRST}`, "v1.0", "v1", "latest"]) await repo.tag(name);
  await repo.push();
  const clones = await Promise.all(Array.from({ length: jobs }, async (_, at) => {
    const clone = await repo.clone();
    await clone.git("switch", "--create", `job-${at}`);
    return clone;
  }));

  const reader = new Reader(repo.remote);
  const published = new Map([[FIRST, await repo.git("rev-parse", "HEAD")]]);
  const totals = () => ({ released: published.size - 1, polls: reader.polls });
  await reader.poll();
  for (let round = 0; round < rounds && reader.problems.size === 0; round++) {
    const versions = versionsFor(round, jobs, below);
    const lines = await Promise.all(clones.map((clone, at) => WAYS[below(WAYS.length)](clone, versions[at])));
    await reader.during(Promise.all(clones.map(async (clone, at) => {
      const { code, stdout, stderr } = await clone.run(lines[at]);
      if (code === 0) published.set(versions[at], await clone.git("rev-parse", "HEAD"));
      else reader.problems.add(`${lines[at][0]} of ${versions[at]} exited with ${code}:\n${stdout}${stderr}`);
    })));
    reader.audit(published);
    onRound(round + 1, totals());
  }
  await reader.auditLog(published);
  return { ...totals(), moves: reader.moves, problems: [...reader.problems] };
}
