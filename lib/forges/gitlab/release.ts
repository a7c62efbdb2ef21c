import { EXIT, UserError } from "../../support/errors.ts";
import { warnOfGap } from "../existing.ts";
import type { Link, Published, ReleaseStep } from "../forge.ts";
import type { Api } from "../http/api.ts";
import { fitted } from "../notes.ts";
import { pageOf } from "../site.ts";
import { putLinks, type StoredLink } from "./links.ts";

const LONGEST_NOTES = 1_000_000;
const FIELDS = ["tag_name"];

interface Release {
  tag_name: string;
  description?: string | null;
  milestones?: unknown[];
  released_at: string;
  upcoming_release?: boolean;
  _links?: { self?: string };
  assets?: { links?: StoredLink[] };
}

/** GitLab's latest release is the one with the greatest date, so a backport is dated just before that one. */
async function dateOf(api: Api, step: ReleaseStep, old: Release | undefined): Promise<string | undefined> {
  if (step.releasedAt || (step.latest && !step.prerelease)) return step.releasedAt;
  const dates = (await api.list<Release>("releases", { per_page: "20" }, 1))
    .filter((each) => each.tag_name !== step.tag && !each.upcoming_release)
    .map((each) => Date.parse(each.released_at)).filter(Number.isFinite);
  const latest = Math.max(...dates);
  if (dates.length === 0 || (old && Date.parse(old.released_at) < latest)) return undefined;
  return new Date(latest - 1000).toISOString();
}

/** The release is made by now, so a failed look is no failure of it. */
async function lookForGap(api: Api, tag: string): Promise<void> {
  try {
    if (!await api.find<Release>(`releases/${encodeURIComponent(tag)}`, FIELDS)) warnOfGap(tag);
  } catch (error) {
    if (!(error instanceof UserError) || error.exit === EXIT.interrupted) throw error;
  }
}

/** Files go up first, so a release never links to one that is not there. */
export async function putRelease(outer: Api, step: ReleaseStep): Promise<Published & { assets: string[] }> {
  const { tag, name, milestones } = step;
  const files = step.assets.length > 0 ? await (await import("./packages.ts")).putPackage(outer, step) : [];
  const links = [...new Map([...step.links, ...files].map((link) => [link.name, link])).values()];
  const path = `releases/${encodeURIComponent(tag)}`;
  const moreAt = step.moreAt ?? pageOf(outer.target, "commit", tag);
  const description = step.notes && fitted(step.notes, LONGEST_NOTES, moreAt);

  let [created, isNew] = [false, false];
  const release = await outer.retrying(async (api) => {
    const old = await api.find<Release>(path, FIELDS);
    const fields = old && step.addsOnly
      ? {
        description: old.description?.trim() ? undefined : description || undefined,
        milestones: old.milestones?.length ? undefined : milestones,
      }
      : { name, description, milestones, released_at: await dateOf(api, step, old) };
    if (old) {
      // GitLab refuses an update with no field.
      if (Object.values(fields).some((value) => value !== undefined)) {
        await api.send("PUT", path, fields, FIELDS);
      }
      return old;
    }
    created = true;
    const source = { tag_name: tag, ref: step.ref, tag_message: step.tagMessage };
    const assets = links.length > 0 ? { links } : undefined;
    const made = await api.send<Release>("POST", "releases", { ...source, ...fields, assets }, FIELDS);
    isNew = true;
    return made;
  });
  const stored = release.assets?.links ?? [];
  const isKept = ({ name, url }: Link): boolean =>
    stored.some((each) => each.name === name || each.url === url);
  if (!isNew) {
    await putLinks(
      outer,
      path,
      stored,
      step.addsOnly ? links.filter((link) => !isKept(link)) : links,
    );
  }
  if (created && step.follows) await lookForGap(outer, step.follows);
  const url = release._links?.self ?? `${outer.target.url}/-/${path}`;
  return { url, created, assets: files.map((file) => file.name) };
}
