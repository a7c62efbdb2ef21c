import type { Commit } from "../../commits/commit.ts";
import { pageOf, type ProjectSite } from "../../forges/site.ts";

export type Author = { reference: string; contributor: boolean; credit: boolean };
export type MergeRequest = { reference: string; web_url?: string };

/** Who wrote a commit and which request brought it, under the names that templates use. */
export interface Origin {
  author?: Author;
  merge_request?: MergeRequest;
}

/** Of one release's commits, newest first. Only those in `listed` will be asked about. */
export type Origins = (commits: Commit[], listed: Commit[]) => Promise<(commit: Commit) => Origin>;

const GITLAB_REQUEST = /^See merge request ([\w./-]*)!(\d+)[ \t]*$/m;
/** What newer merge commits hold. No character here can end a Markdown link. */
const GITLAB_PAGE = /^See merge request (https?:\/\/[\w.:-]+\/([\w./-]+)\/-\/merge_requests\/(\d+))[ \t]*$/m;
const GITHUB_REQUEST = /^Merge pull request #(\d+) from /;

function requestIn(message: string, site: ProjectSite | undefined): MergeRequest | undefined {
  if (!message.includes(" request ")) return undefined;
  const page = GITLAB_PAGE.exec(message);
  if (page) return { reference: `${page[2]}!${page[3]}`, web_url: page[1] };
  const own = site?.project ?? "";
  const [, named, number] = GITLAB_REQUEST.exec(message) ?? [];
  if (!number) {
    const pull = GITHUB_REQUEST.exec(message)?.[1];
    return pull ? { reference: `${own}#${pull}`, web_url: site && pageOf(site, "request", pull) } : undefined;
  }
  const project = named || own;
  // In a fork's history the number is that of another project on the same server.
  const home = site?.kind === "gitlab" && site.url.endsWith(own)
    ? { ...site, url: site.url.slice(0, site.url.length - own.length) + project }
    : undefined;
  return { reference: `${project}!${number}`, web_url: home && pageOf(home, "request", number) };
}

/** By commit id: a commit's `own` request, else that of the nearest merge that brought it. */
export function broughtBy<T>(
  commits: Commit[],
  own: (commit: Commit) => T | undefined,
): Map<string, T | undefined> {
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const requests = new Map<string, T | undefined>();
  for (const tip of commits) {
    const waiting: [id: string, inherited?: T][] = [[tip.id]];
    for (let next; (next = waiting.pop());) {
      const [id, inherited] = next;
      const commit = byId.get(id);
      if (!commit || requests.has(id)) continue;
      const request = own(commit) ?? inherited;
      requests.set(id, request);
      // The first parent's history is walked first, so a merge gets only what it brought.
      for (let at = commit.parents.length - 1; at >= 0; at--) {
        waiting.push([commit.parents[at]!, at ? request : inherited]);
      }
    }
  }
  return requests;
}

/** What git alone knows. Only the forge can tell a contributor from a member, so nobody is credited. */
export function originsInGit(site: ProjectSite | undefined): Origins {
  return (commits) => {
    const own = ({ message }: Commit): MergeRequest | undefined => requestIn(message, site);
    // Only a merge passes its request on.
    const requests = commits.some(({ parents }) => parents.length > 1) && broughtBy(commits, own);
    return Promise.resolve((commit) => ({
      author: { reference: commit.author, contributor: false, credit: false },
      merge_request: requests ? requests.get(commit.id) : own(commit),
    }));
  };
}
