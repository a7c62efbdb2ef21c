import type { ForgeStep } from "../forges/forge.ts";
import { fastForward } from "../git/branches.ts";
import { localTags, pointHead, resolveCommit } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { fallbackIdentity } from "../git/settings.ts";
import { externalFailure, messageOf, UserError } from "../support/errors.ts";
import {
  catchingInterrupts,
  interruption,
  sleep,
  stopIfInterrupted,
  uninterruptibly,
  wasInterrupted,
} from "../support/process.ts";
import type { TagRef } from "../tags/versions.ts";
import { commitRelease, refuseMidMerge } from "./commit.ts";
import type { ForgeOutcome } from "./forge.ts";
import { runHooks } from "./hooks.ts";
import { openJournal, writeOutputs } from "./records.ts";
import { type AliasStep, type Hook, type Plan, settlePush } from "./plan.ts";
import { Publisher, type Reconsider, versionTaken } from "./publish.ts";
import { restoreTags, restoreTree, snapshotTree, type TreeSnapshot } from "./snapshot.ts";
import { commitStaged } from "./staged.ts";
import { Trail } from "./trail.ts";
import { removeFile, Writer } from "./write.ts";

export interface Surroundings {
  /** None outside a repository, where a plan can only edit files and run hooks. */
  repo?: Repository;
  reconsider?: Reconsider;
  /** The forge's step with the assets that the hooks have built. Refuses when one is missing. */
  withAssets?(): Promise<ForgeStep>;
}

export interface Outcome {
  /** The commit that was made, if one was. */
  commit?: string;
  /** The branch that was pushed, if one was. */
  branch?: string;
  /** As they ended up, which after a lost race is not as planned. */
  aliases: AliasStep[];
  forge?: ForgeOutcome;
  /** Whether this run made a release, or a part of one. */
  released?: boolean;
}

/** One run of a plan, with what is needed to take it back. */
class Run {
  readonly #writer = new Writer();
  readonly #journal = new Writer();
  #tree: TreeSnapshot | undefined;
  #tags: TagRef[] | undefined;
  #publisher: Publisher | undefined;
  /** What `leavesNoTrace` goes back to. */
  #tidy: TreeSnapshot | undefined;
  #trail: Trail | undefined;
  forge: ForgeStep | undefined;

  constructor(readonly plan: Plan, readonly surroundings: Surroundings) {}

  async prepare(): Promise<void> {
    const { plan, surroundings: { repo } } = this;
    const runsOtherCode = plan.commit || plan.adopt || plan.beforeEdits.length + plan.afterEdits.length > 0;
    if (!repo || !(runsOtherCode || plan.tags.length > 0 || plan.aliases.length > 0)) return;
    const [tree, tags, settings] = await Promise.all([
      runsOtherCode ? snapshotTree(repo) : undefined,
      localTags(repo.git),
      repo.settings(),
    ]);
    if (tree && (plan.commit || plan.adopt)) await refuseMidMerge(repo, tree);
    Object.assign(repo.git.env, fallbackIdentity(settings));
    [this.#tree, this.#tags] = [tree, tags];
  }

  async perform(): Promise<Outcome> {
    const { plan, surroundings: { repo, reconsider = () => Promise.resolve(plan.aliases) } } = this;
    if (repo && plan.adopt) await fastForward(repo.git, plan.adopt);
    if (repo && plan.leavesNoTrace) {
      // The repository remembers HEAD as it was before the adoption.
      this.#tidy = plan.adopt ? { ...await snapshotTree(repo), head: plan.adopt } : this.#tree;
    }
    if (repo && this.#start) this.#trail = await Trail.begin(repo, plan, this.#start);
    await this.#runHooks(plan.beforeEdits);
    for (const edit of plan.edits) await this.#writer.write(edit);
    await this.#runHooks(plan.afterEdits);
    this.forge = await this.surroundings.withAssets?.() ?? plan.forge;
    // Not even a kill may leave a request's commit on the user's branch.
    if (repo && plan.commit && this.#tidy) await pointHead(repo.git, { commit: this.#tidy.head! });
    const commit = repo && plan.commit &&
      await commitRelease(repo, plan.commit, { snapshot: this.#tree!, edits: plan.edits });

    if (repo && (plan.tags.length > 0 || plan.aliases.length > 0 || plan.push)) {
      const target = plan.target ?? commit ?? await resolveCommit(repo.git, "HEAD") ?? await repo.commitOf();
      await this.#refuseToMoveVersions(repo, target);
      const push = plan.push && settlePush(plan.push, commit !== undefined);
      this.#publisher = new Publisher(repo, { ...plan, push }, target);
      if (plan.journal && !plan.mayBeDone) await openJournal(plan.journal, plan.tags, this.#journal);
      await this.#publisher.tag();
      if (push) {
        await this.#publisher.push(push, reconsider);
        await this.#restoreUnpublishedAliases();
        return { commit, branch: push.branch, aliases: this.#publisher.aliases };
      }
    }
    // A signal is only seen between turns of the event loop, and writing files takes none.
    await sleep(0);
    stopIfInterrupted();
    return { commit, aliases: plan.aliases };
  }

  /** The tree that the plan's own changes start from. */
  get #start(): TreeSnapshot | undefined {
    return this.#tidy ?? (this.plan.adopt ? undefined : this.#tree);
  }

  #runHooks(hooks: Hook[]): Promise<void> {
    if (!this.#trail || hooks.length === 0) return runHooks(hooks);
    return this.#trail.around(this.surroundings.repo!, this.#start!, () => runHooks(hooks));
  }

  /** The plan saw no such tag, but a hook may have made one since. */
  async #refuseToMoveVersions(repo: Repository, target: string): Promise<void> {
    const fresh = new Set(this.plan.tags.filter((tag) => !tag.existing).map((tag) => tag.name));
    if (fresh.size === 0) return;
    const tags = this.#tree ? await localTags(repo.git) : this.#tags!;
    const taken = tags.find((tag) => fresh.has(tag.name) && tag.commit !== target);
    if (taken) throw versionTaken(taken, "Choose another version, and check that no hook creates this tag");
  }

  /** An alias that another job won, or that the remote refused, must not stay moved in this clone. */
  async #restoreUnpublishedAliases(): Promise<void> {
    const { arrived, aliases } = this.#publisher!;
    const wasMoved = (list: AliasStep[], name: string): boolean =>
      list.some((alias) => alias.name === name && alias.action === "move");
    const stray = aliases.filter(({ action }) => action !== "done").map(({ name }) => name)
      .filter((name) => !arrived.has(name) && (wasMoved(this.plan.aliases, name) || wasMoved(aliases, name)));
    if (stray.length === 0) return;
    await uninterruptibly(() =>
      restoreTags(this.surroundings.repo!, this.#tags!, (name) => stray.includes(name))
    );
  }

  async tidyUp(): Promise<void> {
    if (this.#tidy) {
      this.#writer.undo();
      await catchingInterrupts(() =>
        uninterruptibly(() => restoreTree(this.surroundings.repo!, this.#tidy!))
      );
    }
    this.#trail?.end();
  }

  /** Undoes what can be undone, and says what is left. */
  async recover(): Promise<string> {
    const { repo } = this.surroundings;
    if (this.#publisher?.isPublic) {
      await this.#restoreUnpublishedAliases();
      if (this.#tidy) await restoreTree(repo!, this.#tidy);
      this.#trail?.end();
      const command = this.plan.journal ? "Running the same command again" : '"tagwright create-tag"';
      return `Part of the release is on the remote and stays. ${command} finishes it`;
    }
    this.#writer.undo();
    this.#journal.undo();
    if (repo && this.#tags) {
      await restoreTags(repo, this.#tags, (name) => !this.#publisher?.arrived.has(name));
    }
    if (repo && this.#tree) await restoreTree(repo, this.#tree);
    this.#trail?.end();
    return this.#publisher?.arrived.size ? "Some aliases have moved" : "Every file and ref is as it was";
  }
}

function withNote(error: unknown, note: string): unknown {
  if (!(error instanceof UserError)) return error;
  return new UserError(error.exit, { ...error.about, details: [...error.about.details ?? [], `${note}.`] });
}

function addsAnything({ branch, aliases, forge }: Outcome): boolean {
  return branch !== undefined || aliases.some(({ action }) => action === "move") ||
    (forge?.releases.some(({ created }) => created) ?? false);
}

/** The only way in which a command changes files or refs: all of the plan, or none of it. */
export async function applyPlan(plan: Plan, surroundings: Surroundings): Promise<Outcome> {
  const run = new Run(plan, surroundings);
  await run.prepare();
  const outcome = await catchingInterrupts(async () => {
    try {
      return await run.perform();
    } catch (error) {
      const note = await uninterruptibly(() => run.recover()).catch((second) => {
        throw externalFailure({
          code: "rollback-failed",
          problem: `${messageOf(error)}, and undoing the changes failed too: ${messageOf(second)}`,
          details: second instanceof UserError ? second.about.details : undefined,
          next: 'Look at "git status", "git log -1" and "git tag --points-at HEAD" before you go on',
        });
      });
      throw withNote(wasInterrupted() ? interruption() : error, note);
    }
  });
  try {
    if (run.forge) {
      outcome.forge = await (await import("./forge.ts")).callForge(run.forge, plan.push !== undefined);
    }
  } finally {
    await run.tidyUp();
  }
  outcome.released = plan.tags.length > 0 && (!plan.mayBeDone || addsAnything(outcome));
  try {
    if (plan.outputs) await writeOutputs(plan.outputs, outcome.released);
    if (outcome.released && plan.journal) await openJournal(plan.journal, plan.tags, new Writer());
    if (outcome.released || !plan.mayBeDone) await runHooks(plan.afterRelease);
  } catch (error) {
    throw plan.tags.length > 0 ? withNote(error, "The release itself is done and stays") : error;
  }
  if (plan.journal) removeFile(plan.journal);
  if (plan.staged) outcome.commit = await commitStaged(surroundings.repo!, plan.staged);
  return outcome;
}
