/** The native changelog writer on made-up commits, with no repository. */
import { createHash } from "node:crypto";
import { openWriter } from "../../lib/changelog/native/writer.ts";
import { conventionOf } from "../../lib/commits/conventions/table.ts";
import { semver } from "../../lib/schemes/semver.ts";
import { tagFormat } from "../../lib/tags/format.ts";

export const FORMATS = ["markdown", "keepachangelog", "rst", "asciidoc", "textile"];
export const SITE = { kind: "github", project: "o/r", url: "https://example.com/o/r" };

export function commitOf(message, more = {}) {
  const id = createHash("sha1").update(message).digest("hex");
  return { id, parents: [], author: "Dev", email: "dev@example.com", message, ...more };
}

/** `release` takes messages or commits, newest first. With no version it is the unreleased one. */
export function writerOf(format, { site, convention = "conventional", ...config } = {}) {
  const commits = { convention, trailer: "Changelog" };
  const writer = openWriter(format, {
    config: { path: "/CHANGELOG.md", style: "tagwright", extras: {}, ...config },
    commits,
    convention: typeof convention === "string" ? conventionOf(commits) : convention,
    tagging: { scheme: semver, formats: [tagFormat("v${version}")], aliases: [] },
    site,
  });
  const release = (version, messages, more = {}) => {
    const own = messages.map((each) => each.id ? each : commitOf(each));
    const name = version && { version: semver.parse(version), tag: `v${version}`, date: "2030-01-02" };
    return { ...name, commits: own, sections: writer.group(own), ...more };
  };
  const notes = (...messages) => writer.notes(release(undefined, messages)).replace(/ \([0-9a-f]{7}\)/g, "");
  return { writer, release, notes };
}
