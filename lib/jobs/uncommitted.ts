import { readAsCheckedOut } from "../git/work_tree.ts";
import { Drafts } from "../manifests/drafts.ts";
import { readVersion, writeVersion } from "../manifests/versions.ts";
import type { CommitStep } from "../plan/plan.ts";
import { versionsAt } from "./committed.ts";
import type { Context } from "./context.ts";
import { moveVersionFiles } from "./version_files.ts";
import { followPackages } from "./workspace/follow.ts";

/** The files of an earlier bump that was not committed, as they would be without it. They join this commit. */
export async function uncommittedBumps(
  projects: { context: Context; from?: string }[],
): Promise<CommitStep["baselines"]> {
  if (!projects[0]) return [];
  const { repo, drafts } = projects[0].context;
  const head = await repo().head();
  if (!head) return [];
  // One for all, as packages share lock files.
  const rewound = new Drafts(drafts.files);
  const whole: CommitStep["baselines"] = [];
  const versions: [Context, string][] = [];
  for (const { context, from } of projects) {
    const { manifests } = context.project;
    if (!manifests[0]) continue;
    const [committed] = await versionsAt(repo(), manifests[0], [head]);
    const isBumped = typeof committed === "string" && committed !== from;
    for (const spec of manifests) {
      const isChangelog = spec.type === "changelog";
      if (!isBumped && !isChangelog) continue;
      const [text] = await versionsAt(repo(), spec, [head]);
      if (!isChangelog) {
        if (typeof text === "string") await writeVersion(spec, text, rewound);
      } else if (text !== (await readVersion(spec, rewound)).text) {
        // A new heading cannot be rewound, and the entries under it are the release's too.
        const content = await readAsCheckedOut(repo().git, `HEAD:${repo().pathInTree(spec.path)}`);
        whole.push({ path: spec.path, content: content ?? new Uint8Array() });
      }
    }
    if (!isBumped) continue;
    await moveVersionFiles(context, [from, committed], rewound);
    versions.push([context, committed]);
  }
  await followPackages(versions, rewound);
  return [...whole, ...rewound.edits().map(({ path, after }) => ({ path, content: after }))];
}
