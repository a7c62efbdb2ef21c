import type { ChangelogConfig, Writer } from "../../../lib/changelog/format.ts";
import type { Release } from "../../../lib/changelog/model.ts";
import { sectionOf } from "../../../lib/changelog/sections.ts";
import { changelogFormats } from "../../../lib/changelog/table.ts";
import { conventionOf } from "../../../lib/commits/conventions/table.ts";
import { semver } from "../../../lib/schemes/semver.ts";
import { tagFormat } from "../../../lib/tags/format.ts";
import { folderOf } from "../folder.ts";
import { expect, type Targets, words } from "../target.ts";
import { commitOf, commitsConfig, MESSAGE_INPUTS } from "./messages.ts";

const TOKENS = [
  ...words('# = ~ * ` [ ] ( ) ]( ]: < > <!-- ``` ---- h2. ": _ v1 1.0.0 http:// Unreleased'),
  "\n- ",
  "\n## ",
];
const KEPT = "\nwords of an old release\n";

function open(format: string, style: ChangelogConfig["style"]): Promise<Writer> {
  const commits = commitsConfig(style === "commitizen" ? style : "conventional");
  return changelogFormats.get(format).open({
    config: {
      path: "/p/LOG",
      style,
      incremental: true,
      merge_prerelease: false,
      extras: {},
      ignored_tag_formats: [],
    },
    commits,
    convention: conventionOf(commits),
    tagging: { scheme: semver, formats: [tagFormat("v${version}")], aliases: [], followsHighest: false },
    site: { kind: format === "gitlab" ? format : "github", project: "o/r", url: "https://example.com/o/r" },
    files: folderOf({}),
    realPath: (path) => path,
    warn: () => {},
    cwd: "/p",
    top: "/p",
  });
}

function releaseOf(writer: Writer, version: string | undefined, message: string): Release {
  const commits = [commitOf(message)];
  const name = version && { version: semver.parse(version), tag: `v${version}`, date: "2030-01-02" };
  return { ...name, previousTag: "v0.9.0", commits, sections: writer.group(commits) };
}

/** The file is fuzzed under an update, and then a commit's message on its way into a file. */
async function targetsOf(format: string, style: ChangelogConfig["style"]): Promise<Targets> {
  const writer = await open(format, style);
  const [pending, old, fresh] = [undefined, "1.0.0", "77.0.0"]
    .map((version, at) => releaseOf(writer, version, `fix(a): mend ${at} (#4)\n\nChangelog: fixed`));
  return {
    [`changelog/${style}/${format}`]: {
      samples: [await writer.render([pending!, old!]), await writer.render([old!])],
      tokens: TOKENS,
      async run(text) {
        writer.released(text);
        sectionOf(text, "1.0.0", format);
        const updated = (await writer.update(text + KEPT, [fresh!])).text;
        const isReleased = writer.released(text + KEPT).length > 0 && !/unreleased/i.test(text);
        expect(!isReleased || updated.includes(KEPT.trim()), "a released section keeps its text");
      },
    },
    [`notes/${style}/${format}`]: {
      ...MESSAGE_INPUTS,
      async run(message) {
        const text = await writer.render([releaseOf(writer, "1.0.0", message)]);
        // Commitizen and GitLab leave a commit's text unescaped.
        if (style === "commitizen" || format === "gitlab") return;
        expect(writer.released(text).length === 1, "a message neither adds a release nor hides one");
      },
    },
  };
}

export const CHANGELOGS: Targets = Object.assign(
  {},
  ...await Promise.all([
    ...changelogFormats.names().map((format) => targetsOf(format, "tagwright")),
    ...words("markdown rst asciidoc textile").map((format) => targetsOf(format, "commitizen")),
  ]),
);
