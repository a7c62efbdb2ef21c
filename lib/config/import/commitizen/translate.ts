import { nodeAt } from "../../../formats/node.ts";
import { literal } from "../../../support/placeholders.ts";
import type { ConfigDocument } from "../../document.ts";
import { type Data, withoutEmpty } from "../../values.ts";
import type { TranslateOptions, Translation } from "../importer.ts";
import { changelogOf } from "./changelog.ts";
import { commitsOf } from "./commits.ts";
import { commitizenMessage } from "./message.ts";
import { projectOf } from "./project.ts";
import { readSection } from "./reading.ts";
import type { Given } from "./schema.ts";

const BUMP_MESSAGE = "bump: version $current_version → $new_version";

/** `keys` lead to Commitizen's section of the file. */
export async function translate(
  whole: ConfigDocument,
  keys: string[],
  { convention, onUnknownKey }: TranslateOptions,
): Promise<Translation> {
  const document = { ...whole, root: nodeAt(whole.root, keys)! };
  const reading = readSection(document, onUnknownKey);
  const { given } = reading;
  const own = { type: whole.format, path: whole.file.path, loc: [...keys, "version"] };
  const project = await projectOf(reading, own);
  const commits = await commitsOf(reading, convention);
  return {
    data: {
      scm: scmOf(given),
      project,
      commits,
      changelog: await changelogOf(reading, commits.convention),
      bump: withoutEmpty({
        commit: true,
        tag: true,
        confirm_first_tag: true,
        changelog: given.update_changelog_on_bump,
      }),
      hooks: {
        variables: "commitizen",
        after_bump: given.pre_bump_hooks,
        after_release: given.post_bump_hooks,
      },
    },
    document,
    ownPath: (path) => path.slice(1),
    rootsFromCwd: true,
    hooksAtRoot: true,
  };
}

function scmOf(given: Given): Data {
  const message = given.annotated_tag_message;
  return {
    tag_format: given.tag_format || "$version",
    legacy_tag_formats: given.legacy_tag_formats?.filter(Boolean),
    tag_scope: "merged",
    sign: given.gpg_sign || undefined,
    annotate: Boolean(given.annotated_tag || message),
    tag_message: message ? literal(message) : undefined,
    commit_message: commitizenMessage(given.bump_message || BUMP_MESSAGE),
  };
}
