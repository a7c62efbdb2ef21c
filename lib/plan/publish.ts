import { shortId } from "../commits/commit.ts";
import { lockAdvice } from "../git/git.ts";
import { writeTags } from "../git/objects.ts";
import { type Refs, tagRef, updateRefs } from "../git/refs.ts";
import { fetchRefs, listRemote, pushRefs, type RefUpdate } from "../git/remote.ts";
import type { Repository } from "../git/repository.ts";
import { externalFailure, hasCode, refusal, type UserError } from "../support/errors.ts";
import { interruption, sleep, uninterruptibly, wasInterrupted } from "../support/process.ts";
import { report } from "../support/report.ts";
import type { TagRef } from "../tags/versions.ts";
import type { AliasStep, Plan, PushStep } from "./plan.ts";

/** Each lost race means that another job got through, so this many jobs can release at once. */
const MOST_ATTEMPTS = 40;
/** A busy ref shows no change that we could wait for, so it gets fewer tries. */
const MOST_LOCK_WAITS = 8;
const BUSY =
  /cannot lock ref|unable to (create|lock)|failed to (update ref|lock)|stale info|transaction failed/i;

/** Decides the aliases again, for the remote's tags as they are now. */
export type Reconsider = (tags: TagRef[], commit: string) => Promise<AliasStep[]>;

export function versionTaken(tag: TagRef, next: string): UserError {
  return refusal({
    code: "already-released",
    problem: `The tag ${tag.name} already exists on another commit (${
      shortId(tag.commit)
    }), and a version tag never moves`,
    next,
  });
}

/** Writes a plan's tags and gets them to the remote, keeping track of what has arrived there. */
export class Publisher {
  aliases: AliasStep[];
  /** The tags that are on the remote as we wanted them. */
  readonly arrived = new Set<string>();
  /** Once the remote has the commit or a version tag, the release is public and is not undone. */
  isPublic = false;
  readonly #ids = new Map<string, string>();
  #branch: string | undefined;
  #tags: string[];
  #atomic = true;

  constructor(readonly repo: Repository, readonly plan: Plan, readonly commit: string) {
    this.aliases = plan.aliases;
    this.#branch = plan.push?.branch;
    this.#tags = plan.tags.filter((tag) => !tag.existing?.published).map((tag) => tag.name);
    for (const { name, existing } of plan.tags) if (existing) this.#ids.set(name, existing.object);
  }

  /** Creates the local tags that do not exist yet. */
  async tag(): Promise<void> {
    const aliases = this.#moving().map(({ name, sign }) => ({ name, sign, message: name }));
    const wanted = [...this.plan.tags, ...aliases].filter((tag) => !this.#ids.has(tag.name));
    for (const [name, id] of await writeTags(this.repo.git, wanted, this.commit)) this.#ids.set(name, id);
  }

  #moving(): AliasStep[] {
    // The version 1.2 is spelled like its own `major.minor` alias, and must not be pushed with a lease.
    return this.aliases.filter(({ name, action }) =>
      action === "move" && !this.arrived.has(name) && !this.plan.tags.some((tag) => tag.name === name)
    );
  }

  /** The refs of the next push: all that are left, unless the server or the forge needs them apart. */
  #nextUpdates({ tagLimit = Infinity, lease }: PushStep): RefUpdate[] {
    const update = (name: string, lease?: string): RefUpdate => ({
      ref: tagRef(name),
      id: this.#ids.get(name)!,
      lease,
    });
    const branch = this.#branch ? [{ ref: `refs/heads/${this.#branch}`, id: this.commit, lease }] : [];
    const versions = this.#tags.map((name) => update(name));
    const aliases = this.#moving().map(({ name, lease }) => update(name, lease));
    // Without atomic pushes, a tag sent beside its branch would stay when the branch is refused.
    const groups = !this.#atomic
      ? [branch, versions, aliases]
      : versions.length + aliases.length > tagLimit
      ? [[...branch, ...versions], aliases]
      : [[...branch, ...versions, ...aliases]];
    return groups.find((group) => group.length > 0) ?? [];
  }

  #markArrived(updates: RefUpdate[]): void {
    for (const { ref, lease } of updates) {
      if (lease === undefined) this.isPublic = true;
      if (ref.startsWith("refs/heads/")) this.#branch = undefined;
      else this.arrived.add(ref.slice("refs/tags/".length));
    }
    this.#tags = this.#tags.filter((name) => !this.arrived.has(name));
  }

  async push(step: PushStep, reconsider: Reconsider): Promise<void> {
    if (this.#tags.length > (step.tagLimit ?? Infinity)) {
      report.warn(`The forge may start no pipeline for ${this.#tags.length} version tags in one push`);
    }
    let waits = 0;
    for (let attempt = 1, updates; (updates = this.#nextUpdates(step)).length > 0;) {
      const { outcome, said } = await pushRefs(this.repo.git, updates, { ...step, atomic: this.#atomic })
        .catch((error) => {
          if (!hasCode(error, "interrupted")) throw error;
          return { outcome: "failed", said: [] };
        });
      if (outcome === "pushed") {
        this.#markArrived(updates);
      } else if (outcome === "vetoed") {
        throw refusal({
          code: "hook-failed",
          problem: "A git hook refused the push",
          details: said,
          next: "Mend what it reports, or pass --no-verify to skip git's hooks",
        });
      } else if (outcome === "not-atomic") {
        report.warn(
          `${step.remote} does not support atomic pushes: pushing the version first, then the aliases`,
        );
        this.#atomic = false;
      } else {
        const remote = await this.#lookAtRemote(step, said);
        const learnt = await this.#learn(updates, remote, reconsider);
        const busy = BUSY.test(said.join("\n")) && waits++ < MOST_LOCK_WAITS;
        if (this.#nextUpdates(step).length === 0) return;
        if (attempt++ >= MOST_ATTEMPTS || !(learnt || busy)) throw pushFailure(step, said);
        if (busy) await sleep(Math.random() * 40 * waits);
      }
    }
  }

  /** A push that failed may have arrived all the same, so the remote is asked even after Ctrl-C. */
  async #lookAtRemote(step: PushStep, said: string[]): Promise<Refs> {
    const look = (): Promise<Refs> => listRemote(this.repo.git, step.remote, { branches: true });
    try {
      return await (wasInterrupted() ? uninterruptibly(look) : look());
    } catch (error) {
      if (!hasCode(error, "remote-unreachable", "interrupted")) throw error;
      if (error.about.code === "interrupted") return await this.#lookAtRemote(step, said);
      throw externalFailure({
        code: "remote-unreachable",
        problem: `The push to ${step.remote} failed, and the remote cannot be read to see whether it arrived`,
        details: said,
        next: "Check its address, the network and your credentials, then run the command again",
      });
    }
  }

  /** Takes in what the remote has now. True when that makes another attempt worthwhile. */
  async #learn(updates: RefUpdate[], remote: Refs, reconsider: Reconsider): Promise<boolean> {
    const tags = new Map(remote.tags.map((tag) => [tagRef(tag.name), tag]));
    const idOf = (ref: string): string | undefined =>
      tags.get(ref)?.object ?? remote.branches.get(ref.replace(/^refs\/heads\//, ""));
    const isThere = ({ ref, id }: RefUpdate): boolean => idOf(ref) === id;
    // A branch that needed no update says nothing about the push.
    const landed = updates.filter((update) =>
      isThere(update) && (tags.has(update.ref) || updates.length === 1)
    );
    this.#markArrived(landed.length ? updates.filter(isThere) : []);
    if (wasInterrupted()) throw interruption();

    const rivals = this.#tags.flatMap((name) => tags.get(tagRef(name)) ?? []);
    const conflict = rivals.find((tag) => tag.commit !== this.commit);
    if (conflict) throw versionTaken(conflict, "Another job released this version first: pull its commit");
    await this.#adopt(rivals);

    const before = this.#moving();
    const now = await reconsider(remote.tags, this.commit);
    this.aliases = now.map((alias) =>
      this.aliases.find(({ name }) => name === alias.name && this.arrived.has(name)) ?? alias
    );
    await this.tag();
    const lost = before.some(({ name, lease }) => (tags.get(tagRef(name))?.object ?? "") !== lease);
    return landed.length > 0 || rivals.length > 0 || lost;
  }

  /** Another job tagged the same commit first. Its tag replaces ours, so that clone and remote agree. */
  async #adopt(rivals: TagRef[]): Promise<void> {
    const { git } = this.repo;
    await fetchRefs(git, this.plan.push!.remote, { refspecs: rivals.map(({ name }) => tagRef(name)) });
    await updateRefs(git, rivals.map(({ name, object }) => [tagRef(name), object]));
    this.#markArrived(rivals.map(({ name, object }) => ({ ref: tagRef(name), id: object })));
  }
}

export function branchMoved(remote: string, branch: string | undefined, said?: string[]): UserError {
  return externalFailure({
    code: "branch-moved",
    problem: `${branch} has commits on ${remote} that this clone lacks`,
    details: said,
    next: "Pull them and run the command again",
  });
}

function pushFailure({ remote, branch }: PushStep, said: string[]): UserError {
  if (/fetch first|non-fast-forward/.test(said.join("\n"))) return branchMoved(remote, branch, said);
  const lock = lockAdvice(said.join("\n"));
  return externalFailure({
    code: "push-refused",
    problem: `The push to ${remote} was refused`,
    details: said,
    next: lock
      ? `The lock is on the remote. ${lock}`
      : "Check your right to push and the remote's protected branches and tags, then run the command again",
  });
}
