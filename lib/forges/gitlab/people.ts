/** What GitLab knows of a release's commits: their merge requests, authors and the project's members. */
import type { ForgeTarget } from "../forge.ts";
import { type Api, HIDDEN, openApi, unless } from "../http/api.ts";

const BATCH = 100;
const RECENT_PAGES = 3;

export interface User {
  id: number;
  username: string;
  name?: string;
}

export interface MergedRequest {
  iid: number;
  state: string;
  web_url: string;
  references?: { full?: string };
  author?: User | null;
  /** The head of its branch. */
  sha?: string;
  merge_commit_sha?: string | null;
  squash_commit_sha?: string | null;
}

export class GitlabHistory {
  readonly #api: Api;
  readonly #users = new Map<string, User | undefined>();

  constructor(readonly target: ForgeTarget) {
    this.#api = openApi(target);
  }

  async #batched<T>(path: string, key: string, ids: number[]): Promise<T[]> {
    const found: T[] = [];
    const unique = [...new Set(ids)];
    for (let at = 0; at < unique.length; at += BATCH) {
      const query = unique.slice(at, at + BATCH).map((id): [string, string] => [`${key}[]`, String(id)]);
      found.push(...await this.#api.list<T>(path, query));
    }
    return found;
  }

  requests(iids: number[]): Promise<MergedRequest[]> {
    return this.#batched("merge_requests", "iids", iids);
  }

  /** The first requests that were merged or changed after a moment, and whether they are all of them. */
  async mergedSince(moment: string): Promise<{ requests: MergedRequest[]; isAll: boolean }> {
    const query = { state: "merged", updated_after: moment, order_by: "updated_at", sort: "asc" };
    const requests = await this.#api.list<MergedRequest>("merge_requests", query, RECENT_PAGES);
    return { requests, isAll: requests.length < RECENT_PAGES * BATCH };
  }

  /** The oldest merged request that holds a commit. GitLab does not know one that is not pushed yet. */
  async requestOf(commit: string): Promise<MergedRequest | undefined> {
    const all = await unless(
      [404],
      this.#api.list<MergedRequest>(`repository/commits/${commit}/merge_requests`),
    );
    return all?.filter(({ state }) => state === "merged").sort((a, b) => a.iid - b.iid)[0];
  }

  /** GitLab matches only a public address, unless an administrator asks. */
  async userWith(email: string): Promise<User | undefined> {
    if (!this.#users.has(email) && email.includes("@")) {
      const users = await unless(HIDDEN, this.#api.list<User>("/users", { search: email }, 1));
      this.#users.set(email, users?.length === 1 ? users[0] : undefined);
    }
    return this.#users.get(email);
  }

  /** Those of `users` who are in the project, or in a group. None when the token may not ask. */
  async members(users: User[], group?: string): Promise<Set<number> | undefined> {
    const path = `${group === undefined ? "" : `/groups/${encodeURIComponent(group)}/`}members/all`;
    const found = await unless(HIDDEN, this.#batched<User>(path, "user_ids", users.map(({ id }) => id)));
    return found && new Set(found.map(({ id }) => id));
  }
}
