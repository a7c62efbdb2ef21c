// One walk of the history, shared by all the packages of a workspace.
import type { Commit } from "../../commits/commit.ts";
import { commonAncestor, type Range, readCommits } from "../../git/log.ts";
import type { Repository } from "../../git/repository.ts";
import { Walked } from "../../git/walked.ts";
import { indexOf } from "../../tags/tag_index.ts";
import type { Context } from "../context.ts";
import { foreignReleases } from "./foreign.ts";
import { Touches } from "./touches.ts";

/** What fits on a command line of any platform. */
const MOST_ENDS = 400;

interface Reading {
  walked: Walked;
  touches: Touches;
  isForeign: ReturnType<typeof foreignReleases>;
  /** Where the clone was cut. Deepening it changes both the graph and what the commits at the cut changed. */
  cut: string;
}

export interface Shared {
  /** Every commit of the range, whatever it touches. */
  commits: Commit[];
  /** Reads what the commits changed, and gives the test for those of one package. */
  keeperOf(name: string): Promise<(commit: Commit) => boolean>;
}

class SharedHistory {
  #reading: Reading | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(readonly repo: Repository, readonly packages: readonly Context[]) {}

  read(range: Range): Promise<Shared> {
    return this.#inTurn(async () => {
      const cut = (await this.repo.cutCommits()).join();
      let commits = this.#reading?.cut === cut ? this.#reading.walked.between(range) : undefined;
      if (!commits) {
        this.#reading = await this.#walk(range, cut);
        // Only a tag on something that is no commit is missing now, and git leaves that out too.
        commits = this.#reading.walked.between(range) ?? await readCommits(this.repo.git, range);
      }
      const [{ walked, touches, isForeign }, wanted] = [this.#reading!, commits];
      return {
        commits,
        keeperOf: async (name) => {
          await this.#inTurn(() => touches.read(wanted, walked.commits));
          const own = touches.of(name);
          return (commit) => own.has(commit.id) && !isForeign(commit, name);
        },
      };
    });
  }

  /** Packages may ask at the same time, and must not each start a process. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => {});
    return done;
  }

  /** The first walk goes back to where every package has its last tag. One that proves too short is made whole. */
  async #walk(range: Range, cut: string): Promise<Reading> {
    const { repo, packages } = this;
    const [refs, head] = await Promise.all([repo.tags(), repo.head()]);
    const tags = packages.map(({ project }) => indexOf(refs).of(project.tagging).map(({ commit }) => commit));
    const asked = [...range.to, ...range.from, ...head ? [head] : []];
    const ends = [...new Set([...asked, ...tags.flatMap((own) => own.slice(0, 1))])];
    const mayStop = this.#reading?.cut !== cut && range.from.length > 0 && ends.length <= MOST_ENDS &&
      tags.every((own) => own.length > 0);
    const floor = mayStop ? await commonAncestor(repo.git, ends) : undefined;
    const whole = { to: [...new Set([...asked, ...tags.flat()])], from: [] };
    return {
      walked: new Walked(await readCommits(repo.git, floor ? { to: ends, from: [floor] } : whole), floor),
      touches: new Touches(repo, packages),
      isForeign: foreignReleases(packages, refs),
      cut,
    };
  }
}

const histories = new WeakMap<Repository, SharedHistory>();

/** A range of the history, for a context that is one package of a workspace. */
export function readShared(context: Context, range: Range): Promise<Shared> {
  const repo = context.repo();
  if (!histories.has(repo)) histories.set(repo, new SharedHistory(repo, context.workspace?.all ?? [context]));
  return histories.get(repo)!.read(range);
}
