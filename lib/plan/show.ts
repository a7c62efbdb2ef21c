import { decodeText } from "../formats/encoding.ts";
import { shortId } from "../commits/commit.ts";
import type { FileEdit } from "../support/files.ts";
import { relative } from "../support/paths.ts";
import { oneLine } from "../support/safe_text.ts";
import { unifiedDiff } from "./diff.ts";
import { type Hook, type Plan, shownMessage } from "./plan.ts";
import { showForge } from "./show_forge.ts";

function diffOf({ path, before, after }: FileEdit, cwd: string): string {
  const name = relative(cwd, path);
  const text = (bytes: Uint8Array | undefined): string => bytes ? decodeText(bytes, path).text : "";
  const hunks = unifiedDiff(text(before), text(after));
  return [before ? `--- a/${name}` : "--- /dev/null", `+++ b/${name}`, ...hunks].join("\n");
}

function pushedNames({ push, tags, aliases }: Plan): string[] {
  return [
    ...push?.branch ? [push.branch] : [],
    ...tags.filter((tag) => !tag.existing?.published).map((tag) => tag.name),
    ...aliases.filter((alias) => alias.action === "move").map((alias) => alias.name),
  ];
}

/** What `--dry-run` prints: as lines for people, and as data. */
export function showPlan(plan: Plan, cwd: string): { lines: string[]; json: Record<string, unknown> } {
  const commands = (hooks: Hook[]): string[] => hooks.map((hook) => hook.command);
  const run = (hooks: Hook[]): string[] => commands(hooks).map((command) => `Would run: ${oneLine(command)}`);
  const edits = plan.edits.map((edit) => ({ path: relative(cwd, edit.path), diff: diffOf(edit, cwd) }));
  const pushed = pushedNames(plan);
  const at = plan.target ? ` at ${shortId(plan.target)}` : "";
  const forge = plan.forge && showForge(plan.forge, cwd);
  const lines = [
    ...plan.adopt ? [`Would go on to ${shortId(plan.adopt)}, the release commit that is on the remote`] : [],
    ...run(plan.beforeEdits),
    ...edits.flatMap(({ path, diff }) => [`Would write ${path}`, diff]),
    ...run(plan.afterEdits),
    ...(plan.awaitedAssets ?? []).map((glob) => `Would attach what the hooks leave at ${oneLine(glob)}`),
    ...plan.commit ? [`Would commit: ${oneLine(shownMessage(plan.commit))}`] : [],
    ...plan.tags.map(({ name, existing }) =>
      existing ? `${name} is already there` : `Would tag ${name}${at}`
    ),
    ...plan.aliases.map(({ name, action, from }) => ({
      move: `Would move ${name}${from ? ` from ${from}` : ""}`,
      keep: `Would keep ${name} on the higher version ${from}`,
      done: `${name} is already there`,
    }[action])),
    ...plan.push && pushed.length ? [`Would push to ${plan.push.remote}: ${pushed.join(", ")}`] : [],
    ...forge?.lines ?? [],
    ...(plan.outputs?.files ?? []).map(({ path }) => `Would write the CI outputs to ${relative(cwd, path)}`),
    ...plan.mayBeDone && plan.afterRelease.length ? ["Only if that adds to the release:"] : [],
    ...run(plan.afterRelease),
    ...plan.staged ? ["Would commit with this message:", "", plan.staged.message] : [],
  ];
  return {
    lines,
    json: {
      edits,
      hooks: {
        before_bump: commands(plan.beforeEdits),
        after_bump: commands(plan.afterEdits),
        after_release: commands(plan.afterRelease),
      },
      commit: plan.commit
        ? { message: plan.commit.message }
        : plan.staged
        ? { message: plan.staged.message }
        : null,
      tags: plan.tags.map(({ name, existing }) => ({ name, exists: existing !== undefined })),
      aliases: plan.aliases.map(({ name, action, from }) => ({ name, action, from: from ?? null })),
      push: plan.push ? { remote: plan.push.remote, refs: pushed } : null,
      ...forge && { forge: forge.json },
    },
  };
}
