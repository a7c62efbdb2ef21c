import { pageOf, type ProjectSite } from "../../forges/site.ts";
import { semver } from "../../schemes/semver.ts";
import { now } from "../../support/clock.ts";
import { withoutControls } from "../../support/safe_text.ts";
import type { Setup, Writer } from "../format.ts";
import type { Entry, Release } from "../model.ts";
import { type GitlabConfig, readGitlabConfig } from "./config.ts";
import { groupByTrailer, trailerMap } from "./entries.ts";
import { insertSection, releaseHeadings } from "./insert.ts";
import { type Origin, type Origins, originsInGit } from "./origins.ts";
import { defaultReader, previousTag } from "./previous.ts";
import type { Fields } from "./render.ts";
import { strftime } from "./strftime.ts";

function entryFields({ text, commit: { id, message } }: Entry, origin: Origin, site?: ProjectSite): Fields {
  let trailers: Map<string, string> | undefined;
  return {
    title: text,
    commit: {
      reference: site ? `${site.project}@${id}` : id,
      web_url: site && pageOf(site, "commit", "") + id,
      trailers: () => trailers ??= trailerMap(message),
    },
    author: origin.author,
    merge_request: origin.merge_request,
  };
}

function momentOf({ moment, date }: Release): Date {
  return moment ?? (date ? new Date(`${date}T00:00:00Z`) : now());
}

function nameOf({ version }: Release): string | undefined {
  return version?.text.replace(/^v/, "");
}

async function originsFor(setup: Setup, config: GitlabConfig): Promise<Origins> {
  const inGit = originsInGit(setup.site);
  const source = config.namesOrigins ? await setup.originSource?.() : undefined;
  return source
    ? (await import("./origins_api.ts")).originsInApi(source, inGit, {
      groups: config.groups,
      warn: setup.warn,
    })
    : inGit;
}

/** What GitLab's changelog API writes. */
export async function openWriter(_format: string, setup: Setup): Promise<Writer> {
  const config = await readGitlabConfig(setup);
  const origins = await originsFor(setup, config);
  const { tagging, site } = setup;
  const trailer = setup.config.trailer ?? setup.commits.trailer;

  async function notes(release: Release): Promise<string> {
    const listed = release.sections.flatMap(({ entries }) => entries.map(({ commit }) => commit));
    const originOf = await origins(release.commits, listed);
    const categories = release.sections.map(({ title, entries }) => ({
      title,
      count: entries.length,
      single_change: entries.length === 1,
      entries: entries.map((entry) => entryFields(entry, originOf(entry.commit), site)),
    }));
    const name = nameOf(release);
    const heading = name ? `${name} (${strftime(config.dateFormat, momentOf(release))})` : "Unreleased";
    return withoutControls(`## ${heading}\n\n${config.render({ categories }).trim()}\n`);
  }

  return {
    notes,
    startOf: (version, tags) => previousTag(version, tags, config.readTag ?? defaultReader(tags, tagging)),
    group: (commits) => groupByTrailer(commits, trailer, config.categories),
    render: async (releases) => (await Promise.all(releases.map(notes))).join("\n"),
    released: (text) =>
      releaseHeadings(text).flatMap(({ version }) =>
        tagging.scheme.parse(version) ?? semver.parse(version) ?? []
      ),

    async update(text, releases) {
      const added: string[] = [];
      // A section is never rewritten, so what has no version yet gets none.
      for (const release of releases.filter(nameOf)) {
        const section = await notes(release);
        const updated = insertSection(text, nameOf(release)!, section, tagging.scheme);
        if (updated !== undefined) added.push(section);
        text = updated ?? text;
      }
      return { text, added: added.join("\n") };
    },
  };
}
