import { isoDay } from "../support/clock.ts";
import type { TagRef } from "../tags/versions.ts";
import type { Git } from "./git.ts";

const STAMP = /^(?:tagger|committer) .*> (\d{1,11}) ([+-])(\d\d)(\d\d)$/m;

/**
 * Each tag's day by its name, in the time zone where it was made. A lightweight tag has its commit's.
 * The objects are read, not the refs: a dry run fetches a tag without writing its ref.
 */
export async function tagDates(git: Git, tags: readonly TagRef[]): Promise<Map<string, string>> {
  const days = await daysOf(git, tags.map((tag) => tag.object));
  // A CI clone may have a lightweight copy of the remote's annotated tag.
  const others = await daysOf(git, tags.filter((tag) => !days.has(tag.object)).map((tag) => tag.commit));
  return new Map(tags.flatMap(({ name, object, commit }) => {
    const day = days.get(object) ?? others.get(commit);
    return day ? [[name, day]] : [];
  }));
}

async function daysOf(git: Git, objects: string[]): Promise<Map<string, string>> {
  if (objects.length === 0) return new Map();
  const input = objects.join("\n") + "\n";
  // One character a byte, as the sizes count bytes.
  const text = new TextDecoder("latin1").decode(
    await git.bytes(["cat-file", "--batch", "--buffer"], { input }),
  );
  const days = new Map<string, string>();
  for (let at = 0; at < text.length;) {
    const start = text.indexOf("\n", at) + 1;
    const [id = "", , size] = text.slice(at, start - 1).split(" ");
    at = size === undefined ? start : start + Number(size) + 1;
    const [, seconds, sign, hours, minutes] = STAMP.exec(text.slice(start, at).split("\n\n", 1)[0]!) ?? [];
    if (seconds === undefined) continue;
    const offset = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
    days.set(id, isoDay(new Date((Number(seconds) + offset) * 1000)));
  }
  return days;
}
