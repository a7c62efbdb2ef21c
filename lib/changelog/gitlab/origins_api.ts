import type { Commit } from "../../commits/commit.ts";
import type { GitlabHistory, MergedRequest, User } from "../../forges/gitlab/people.ts";
import { UserError } from "../../support/errors.ts";
import { broughtBy, type Origin, type Origins } from "./origins.ts";

/** What asking GitLab takes. */
export interface OriginSource {
  history: GitlabHistory;
  /** A commit's author date, in ISO 8601. */
  dateOf(commit: string): Promise<string>;
}

type Requests = Map<string, MergedRequest | undefined>;

function matched(commits: Commit[], requests: MergedRequest[], named: Map<string, number>): Requests {
  const byIid = new Map(requests.map((request) => [request.iid, request]));
  const byCommit = new Map(
    requests.flatMap((request) =>
      [request.sha, request.squash_commit_sha, request.merge_commit_sha].map((id) => [id, request] as const)
    ),
  );
  return broughtBy(commits, ({ id }) => byIid.get(named.get(id)!) ?? byCommit.get(id));
}

/** One call serves a hundred requests. A commit is asked about alone only where nothing else can tell. */
async function requestsOf(
  { history, dateOf }: OriginSource,
  [commits, listed]: [Commit[], Commit[]],
  inGit: (commit: Commit) => Origin,
): Promise<Requests> {
  const named = new Map(listed.flatMap((commit) => {
    const [project, iid] = inGit(commit).merge_request?.reference.split("!") ?? [];
    return iid && project === history.target.project ? [[commit.id, Number(iid)]] : [];
  }));
  const known = await history.requests([...named.values()]);
  if (listed.every((commit) => inGit(commit).merge_request)) return matched(commits, known, named);

  const { requests, isAll } = await history.mergedSince(await dateOf(commits.at(-1)!.id));
  const found = matched(commits, [...known, ...requests], named);
  // A fast-forward merge leaves no sign of where the request's commits begin.
  const isFastForward = (request?: MergedRequest): boolean =>
    request !== undefined && !request.merge_commit_sha && !request.squash_commit_sha;
  if (isAll && ![...found.values()].some(isFastForward)) return found;
  for (const commit of listed) {
    if (!found.get(commit.id) && !inGit(commit).merge_request) {
      found.set(commit.id, await history.requestOf(commit.id));
    }
  }
  return found;
}

/** The request's author, where that is plainly who wrote the commit. Else the account with its address. */
async function usersOf(
  history: GitlabHistory,
  [commits, listed]: [Commit[], Commit[]],
  requests: Requests,
): Promise<Map<string, User>> {
  const written = Map.groupBy(
    commits.filter(({ parents }) => parents.length < 2),
    ({ id }) => requests.get(id)?.iid,
  );
  const users = new Map<string, User>();
  for (const { id, author, email } of listed) {
    const request = requests.get(id);
    const [, number, username] = /^(\d+)-([\w.-]+)@users\.noreply\./.exec(email) ?? [];
    const isOwn = request?.author &&
      (request.author.name === author || written.get(request.iid)?.every((each) => each.email === email));
    const user = username
      ? { id: Number(number), username }
      : isOwn
      ? request.author
      : await history.userWith(email);
    if (user) users.set(id, user);
  }
  return users;
}

/** Adds what GitLab knows to what `base` does. `groups` are those whose members are always credited. */
export function originsInApi(
  source: OriginSource,
  base: Origins,
  { groups, warn }: { groups: string[]; warn(text: string): void },
): Origins {
  const { history } = source;
  let hasFailed = false;

  async function ask(commits: Commit[], listed: Commit[]): ReturnType<Origins> {
    const inGit = await base(commits, listed);
    if (hasFailed || listed.length === 0) return inGit;
    try {
      const requests = await requestsOf(source, [commits, listed], inGit);
      const users = await usersOf(history, [commits, listed], requests);
      const members = await history.members([...users.values()]);
      const credited = new Set<number>();
      for (const group of groups) {
        const inGroup = await history.members([...users.values()], group);
        if (!inGroup) {
          warn(`The members of "${group}", in include_groups, cannot be read with this token`);
        }
        inGroup?.forEach((id) => credited.add(id));
      }
      return (commit) => {
        const [request, user, plain] = [requests.get(commit.id), users.get(commit.id), inGit(commit)];
        const contributor = Boolean(user && members && !members.has(user.id));
        const reference = request?.references?.full ?? `${history.target.project}!${request?.iid}`;
        return {
          author: user
            ? { reference: `@${user.username}`, contributor, credit: contributor || credited.has(user.id) }
            : plain.author,
          merge_request: request ? { reference, web_url: request.web_url } : plain.merge_request,
        };
      };
    } catch (error) {
      // Every pipeline has a token, and its changelog must not come to depend on the API.
      if (!(error instanceof UserError) || !error.about.code.startsWith("forge-")) throw error;
      hasFailed = true;
      warn(
        `${error.message}. Authors and merge requests come from git alone; --offline skips the API`,
      );
      return inGit;
    }
  }

  // Releases take turns, so that a long changelog sends no burst of calls.
  let last: Promise<unknown> = Promise.resolve();
  return (commits, listed) => {
    const answer = last.then(() => ask(commits, listed));
    last = answer;
    return answer;
  };
}
