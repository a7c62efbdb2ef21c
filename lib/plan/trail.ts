// A killed run cannot roll back, so each run notes what it is changing, for the next one (see killed.ts).
import type { Repository } from "../git/repository.ts";
import { readStatus } from "../git/work_tree.ts";
import { disk } from "../support/disk.ts";
import { join } from "../support/paths.ts";
import type { Plan } from "./plan.ts";
import { saveFile, type TreeSnapshot } from "./snapshot.ts";
import { removeFile } from "./write.ts";

export const TRAIL = "tagwright-run";

/** Paths are git's. Only `hooked` and `isInHooks` change during the run. */
export interface Notes {
  pid: number;
  head: string;
  branch?: string;
  /** The subject of a commit that is made on a detached HEAD, and is not to stay. */
  passing?: string;
  /** The user's uncommitted files, with their status and, where tracked, their digest. */
  own: [path: string, status: string, digest?: string][];
  /** `before` is base64, and `after` a digest. */
  edits: { path: string; before?: string; after: string }[];
  /** The digest of each changed file when the hooks last ended. */
  hooked: [path: string, digest: string][];
  isInHooks: boolean;
}

/** Empty for no content. */
export async function digestOf(content: Uint8Array | undefined): Promise<string> {
  return content ? new Uint8Array(await crypto.subtle.digest("SHA-256", content.slice())).toHex() : "";
}

export function digestAt({ root }: Repository, path: string): Promise<string> {
  return digestOf(saveFile(join(root, path))?.content);
}

/** The file of notes, under a lock that the system drops when its holder dies. */
export class Trail {
  private constructor(readonly path: string, readonly file: Deno.FsFile) {}

  /** Undefined while a living run holds it, such as the one whose hook started us. */
  static take(path: string): Trail | undefined {
    let file: Deno.FsFile | undefined;
    try {
      file = Deno.openSync(path, { create: true, append: true, mode: 0o600 });
      if (file.tryLockSync(true)) return new Trail(path, file);
    } catch {
      // A file system without locks, or a read-only .git, must not stop the work itself.
    }
    file?.close();
    return undefined;
  }

  static async begin(repo: Repository, plan: Plan, tree: TreeSnapshot): Promise<Trail | undefined> {
    const { head, branch, status } = tree;
    const trail = head && Trail.take(await repo.gitPath(TRAIL));
    if (!trail) return undefined;
    const own: Notes["own"] = [];
    for (const [path, state] of status) {
      own.push(state === "??" ? [path, state] : [path, state, await digestOf(tree.files.get(path)?.content)]);
    }
    const edits: Notes["edits"] = [];
    for (const { path: full, before, after } of plan.edits) {
      const path = repo.pathInTree(full);
      if (path) edits.push({ path, before: before?.toBase64(), after: await digestOf(after) });
    }
    const passing = plan.leavesNoTrace ? plan.commit?.message.split("\n")[0] : undefined;
    Deno.truncateSync(trail.path);
    trail.#note({ pid: Deno.pid, head, branch, passing, own, edits, hooked: [], isInHooks: false });
    return trail;
  }

  #note(notes: Partial<Notes>): void {
    const bytes = new TextEncoder().encode(`${JSON.stringify(notes)}\n`);
    for (let done = 0; done < bytes.length;) done += this.file.writeSync(bytes.subarray(done));
  }

  /** Each line amends the ones before it. A line without its end was cut short, and does not count. */
  static read(path: string): Notes | undefined {
    const lines = new TextDecoder().decode(disk.read(path)).split("\n").slice(0, -1);
    try {
      const notes = Object.assign({}, ...lines.map((line) => JSON.parse(line)));
      return notes.head ? notes : undefined;
    } catch {
      return undefined;
    }
  }

  /** Runs hooks, and notes what they leave. */
  async around(repo: Repository, before: TreeSnapshot, hooks: () => Promise<void>): Promise<void> {
    this.#note({ isInHooks: true });
    await hooks();
    const hooked: Notes["hooked"] = [];
    for (const path of (await readStatus(repo.git)).keys()) {
      if (before.status.get(path) !== "??") hooked.push([path, await digestAt(repo, path)]);
    }
    this.#note({ hooked, isInHooks: false });
  }

  /** Nothing is left to undo. */
  end(): void {
    removeFile(this.path);
    this.file.close();
  }
}
