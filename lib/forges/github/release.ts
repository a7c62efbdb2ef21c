import { once } from "../../support/once.ts";
import { report } from "../../support/report.ts";
import { warnOfGap } from "../existing.ts";
import type { Published, ReleaseStep } from "../forge.ts";
import { type Api, unless } from "../http/api.ts";
import { fitted, joinLinks, splitLinks } from "../notes.ts";
import { pageOf } from "../site.ts";
import { prepareTag } from "./tag.ts";

const LONGEST_NOTES = 125_000;
const TWO_PAGES = 200;
const FIELDS = ["id", "html_url"];

export interface Release {
  id: number;
  tag_name: string;
  html_url: string;
  upload_url: string;
  body?: string | null;
  draft: boolean;
  immutable?: boolean;
}

function published(api: Api, tag: string): Promise<Release | undefined> {
  return api.find<Release>(`releases/tags/${encodeURIComponent(tag)}`, FIELDS);
}

/** Only the list shows drafts. Without assets two pages must do, which keeps a release to five calls. */
async function findRelease(
  api: Api,
  step: ReleaseStep,
  onGap: (tag: string) => void,
): Promise<Release | undefined> {
  const { tag, assets, follows } = step;
  const found = await published(api, tag);
  if (found) return found;
  const listed = await api.list<Release>("releases", {}, assets.length > 0 ? undefined : 2);
  // What a backport follows may be older than the pages that were read.
  const wouldShow = step.latest || listed.length < TWO_PAGES;
  if (follows && wouldShow && !listed.some(({ tag_name, draft }) => tag_name === follows && !draft)) {
    onGap(follows);
  }
  return listed.filter(({ tag_name }) => tag_name === tag)
    .sort((a, b) => Number(a.draft) - Number(b.draft) || a.id - b.id)[0];
}

/** The body with the notes and links that it lacks. Undefined when it lacks none. */
function completedBody(api: Api, step: ReleaseStep, old: Release): string | undefined {
  const body = old.body ?? "";
  const links = step.links.filter(({ url }) => !body.includes(url));
  const notes = body.trim() ? undefined : step.notes || undefined;
  return bodyOf(api, { ...step, notes, links }, old);
}

function bodyOf(api: Api, step: ReleaseStep, old?: Release): string | undefined {
  if (step.notes === undefined && step.links.length === 0) return undefined;
  const { notes, lines } = splitLinks(old?.body ?? "");
  const links = joinLinks(lines, step.links);
  const text = step.notes ?? notes;
  const moreAt = step.moreAt ?? pageOf(api.target, "commit", step.tag);
  return fitted(links ? text.trimEnd() : text, LONGEST_NOTES - links.length, moreAt) + links;
}

/** With assets it goes draft, upload, publish: nobody sees half a release, and an immutable one is complete. */
export async function putRelease(outer: Api, step: ReleaseStep): Promise<Published & { assets: string[] }> {
  const { tag, name, prerelease } = step;
  if (step.milestones?.length) report.warn("A GitHub release has no milestones, so they are left out");
  if (step.releasedAt) report.warn("GitHub sets a release's date itself, so the given one is left out");
  const hasAssets = step.assets.length > 0;
  const assets = hasAssets ? await (await import("../checksums.ts")).readAssets("github", step.assets) : [];
  const flags = { draft: false, prerelease, make_latest: String(step.latest && !prerelease) };
  const source = { tag_name: tag, target_commitish: step.ref };
  const newBody = once(() => bodyOf(outer, step));

  let [created, isNew] = [false, false];
  let gap: string | undefined;
  let release = await outer.retrying(async (api) => {
    const found = await findRelease(api, step, (earlier) => gap = earlier);
    if (found && !found.draft) return found;
    await prepareTag(api, step);
    created = true;
    if (found) return found;
    const state = hasAssets ? { draft: true, prerelease } : flags;
    const fields = { ...source, name: name ?? tag, body: newBody(), ...state };
    const made = await api.send<Release>("POST", "releases", fields, FIELDS);
    isNew = true;
    return made;
  });
  if (gap) warnOfGap(gap);
  if (isNew && !hasAssets) return { url: release.html_url, created, assets: [] };

  for (;;) {
    const keeps = Boolean(step.addsOnly) && !release.draft;
    const names = hasAssets
      ? await (await import("./assets.ts")).putAssets(outer, release, assets, keeps)
      : [];
    const { id, draft } = release;
    const body = isNew ? newBody() : (keeps ? completedBody : bodyOf)(outer, step, release);
    if (keeps && body === undefined) return { url: release.html_url, created, assets: names };
    release = await outer.retrying(async (api, isRepeat) => {
      const winner = draft && isRepeat ? await published(api, tag) : undefined;
      if (winner && winner.id !== id) return winner;
      // A draft that is patched without its tag loses it.
      const fields = keeps ? { body } : { ...draft ? source : {}, name, body, ...flags };
      return await api.send<Release>("PATCH", `releases/${id}`, fields, FIELDS);
    });
    if (release.id === id) return { url: release.html_url, created, assets: names };
    // Another job published its own draft first. That release gets our files, and our draft goes.
    await unless([404], outer.send("DELETE", `releases/${id}`));
    [created, isNew] = [false, false];
  }
}
