import { externalFailure, type UserError } from "../support/errors.ts";
import { contact } from "./contact.ts";
import { type Git, linesSaid } from "./git.ts";
import { parseRefs, type Refs } from "./refs.ts";

function unreachable(remote: string, stderr: string): UserError {
  return externalFailure({
    code: "remote-unreachable",
    problem: `Cannot read the remote "${remote}"`,
    details: linesSaid(stderr),
    next: "Check its address, the network and your credentials, or pass --offline to use this clone alone",
  });
}

/** The remote's tags as they are now, and its branches if asked. */
export async function listRemote(git: Git, remote: string, { branches = false } = {}): Promise<Refs> {
  const args = ["ls-remote", "--tags", ...branches ? ["--heads"] : [], "--", remote];
  const result = await contact(git, { remote }, args);
  if (!result.ok) throw unreachable(remote, result.stderr);
  return parseRefs(result.stdout);
}

/** The remote's default branch, if it says which that is. */
export async function remoteHead(git: Git, remote: string): Promise<string | undefined> {
  const { stdout } = await contact(git, { remote }, ["ls-remote", "--symref", "--", remote, "HEAD"]);
  return /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(stdout)?.[1];
}

/** Fetches exactly these refspecs, whatever the user's settings would add or prune. */
export async function fetchRefs(
  git: Git,
  remote: string,
  { refspecs, unshallow = false }: { refspecs: string[]; unshallow?: boolean },
): Promise<void> {
  if (refspecs.length === 0 && !unshallow) return;
  const result = await contact(git, { remote }, [
    ...["fetch", "--quiet", "--no-tags", "--no-prune", "--no-recurse-submodules", "--no-auto-gc"],
    "--no-write-fetch-head",
    ...refspecs.length ? ["--refmap=", "--stdin"] : [],
    ...unshallow ? ["--unshallow"] : [],
    ...["--", remote],
  ], { input: refspecs.map((refspec) => `${refspec}\n`).join("") });
  if (!result.ok) throw unreachable(remote, result.stderr);
}

export interface RefUpdate {
  ref: string;
  id: string;
  /** Replace the ref, but only while it is this id. Empty: only while it is absent. */
  lease?: string;
}

export interface PushResult {
  /** `vetoed`: this clone's pre-push hook said no, so nothing was sent. */
  outcome: "pushed" | "failed" | "not-atomic" | "vetoed";
  /** What git and the server said. */
  said: string[];
}

/** ssh or a local server outlives an interrupted push, and may still complete it. */
const SETTLE_MILLISECONDS = 3000;

/** Pushes exactly these refs, whatever the user's settings would add. */
export async function pushRefs(
  git: Git,
  updates: RefUpdate[],
  options: { remote: string; atomic: boolean; verify: boolean },
): Promise<PushResult> {
  const result = await contact(git, { remote: options.remote, push: true }, [
    ...["-c", `remote.${options.remote}.mirror=false`, "-c", "color.ui=never"],
    ...["push", "--porcelain", "--no-follow-tags", "--recurse-submodules=no"],
    options.atomic ? "--atomic" : "--no-atomic",
    options.verify ? "--verify" : "--no-verify",
    ...updates.flatMap(({ ref, lease }) => lease === undefined ? [] : `--force-with-lease=${ref}:${lease}`),
    ...["--", options.remote, ...updates.map(({ ref, id }) => `${id}:${ref}`)],
  ], { settle: SETTLE_MILLISECONDS });
  const refused = [...result.stdout.matchAll(/^!\t\w*:(.*)\t(.*)$/gm)].map(([, ref, why]) => `${ref} ${why}`);
  const said = [...linesSaid(result.stderr.replace(/^error: failed to push some refs.*/m, "")), ...refused];
  if (result.ok) return { outcome: "pushed", said };
  if (result.stderr.includes("does not support --atomic")) return { outcome: "not-atomic", said };
  // git gives a verdict on each ref unless the hook stopped it or the connection broke.
  const vetoed = options.verify && !/^[ !=*+-]\t/m.test(result.stdout) &&
    /^error: failed to push some refs/m.test(result.stderr) &&
    !/^(fatal|remote):|^error: (?!failed to push)/m.test(result.stderr);
  return { outcome: vetoed ? "vetoed" : "failed", said };
}
