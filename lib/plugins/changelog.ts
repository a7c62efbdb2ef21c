/** A plugin's changelog hooks, and the public form of a release. */
import * as v from "valibot";
import type * as Public from "../../plugin.ts";
import type { Hooks } from "../changelog/hooks.ts";
import type { Entry, Release } from "../changelog/model.ts";
import type { Commit } from "../commits/commit.ts";
import { publicCommit } from "./commits.ts";
import { type Guard, method, oneLine } from "./guard.ts";

/** What hooks have added, so that the next hook sees it and no internal field. */
const extrasOf = new WeakMap<Entry, Record<string, string> | undefined>();

function publicEntry(entry: Entry): Public.Entry {
  const { text, scope, explanation, commit } = entry;
  return { text, scope, explanation, commit: publicCommit(commit), extras: { ...extrasOf.get(entry) } };
}

export function publicRelease({ version, tag, date, previousTag, sections }: Release): Public.Release {
  return {
    version: version?.text,
    tag,
    date,
    previousTag,
    sections: sections.map(({ title, entries }) => ({ title, entries: entries.map(publicEntry) })),
  };
}

const ENTRY = v.strictObject({
  text: v.string(),
  scope: v.optional(v.string()),
  explanation: v.optional(v.string()),
  commit: v.object({ id: v.string() }),
  extras: v.optional(v.record(v.string(), v.string())),
});
const ENTRIES = v.lazy((given) =>
  Array.isArray(given) ? v.array(ENTRY) : v.pipe(ENTRY, v.transform((entry) => [entry]))
);
const RELEASE = v.object({
  date: v.optional(v.pipe(v.string(), v.isoDate("must be YYYY-MM-DD"))),
  sections: v.array(v.strictObject({ title: v.optional(oneLine), entries: v.array(ENTRY) })),
});

/** Keeps what the plugin could not see of the entry that it was given. */
function entryOf(given: v.InferOutput<typeof ENTRY>, commit: Commit, old?: Entry): Entry {
  const { text, scope, explanation, extras } = given;
  // A template in Commitizen's style reads the text and the scope from the parser's groups.
  const groups = old?.fields && "message" in old.fields ? { message: text, scope: scope ?? null } : undefined;
  const entry = { commit, text, scope, explanation, fields: { ...old?.fields, ...groups, ...extras } };
  extrasOf.set(entry, extras);
  return entry;
}

function hookedRelease(guard: Guard, release: Release): Release {
  const { date, sections } = guard.call("release", [publicRelease(release)], RELEASE);
  const commits = new Map(release.commits.map((commit) => [commit.id, commit]));
  const olds = Map.groupBy(release.sections.flatMap(({ entries }) => entries), ({ commit }) => commit.id);
  const restore = (given: v.InferOutput<typeof ENTRY>): Entry => {
    const commit = commits.get(given.commit.id);
    if (!commit) throw guard.fault("gave an entry whose commit is not in the release", "hooks.release");
    const same = olds.get(commit.id);
    return entryOf(given, commit, same?.find(({ text }) => text === given.text) ?? same?.[0]);
  };
  return {
    ...release,
    ...date && date !== release.date ? { date, moment: undefined } : {},
    sections: sections.filter(({ entries }) => entries.length > 0)
      .map(({ title, entries }) => ({ title, entries: entries.map(restore) })),
  };
}

export function adaptHooks(guard: Guard): Hooks {
  const hook = v.optional(method);
  const own = guard.read(v.strictObject({ entry: hook, release: hook, file: hook }));
  // An empty result is a slip, and would wipe the file.
  const whole = (text: string) => v.pipe(v.string(), v.minLength(text ? 1 : 0, "must not be empty"));
  return {
    entry: own.entry &&
      ((old) =>
        guard.call("entry", [publicEntry(old)], ENTRIES).map((each) => entryOf(each, old.commit, old))),
    release: own.release && ((release) => hookedRelease(guard, release)),
    file: own.file && ((text, added) => guard.settle("file", [text, added], whole(text))),
  };
}
