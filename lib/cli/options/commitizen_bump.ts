import { commitizenMessage } from "../../config/import/commitizen/message.ts";
import { literal } from "../../support/placeholders.ts";
import type { Call, Flags } from "../command.ts";
import type { Settings } from "./project.ts";

/** The flags of `cz bump` that have no place among `bump`'s own. Its `-s` is the stage here. */
export const COMMITIZEN_FLAGS: Flags = {
  "get-next": { help: "Print the bare next version, and change nothing" },
  "version-files-only": {
    also: ["--files-only"],
    help: "Make no commit and no tag, whatever the config says",
  },
  "check-consistency": { also: ["-cc"], help: "Refuse a version file that lacks the current version" },
  "yes": { also: ["-y"], help: "Do not ask whether this is the first tag" },
  "bump-message": { value: "TEXT", help: "The commit's message, with $current_version and $new_version" },
  "annotated-tag": { also: ["-at"], help: "Make an annotated tag" },
  "annotated-tag-message": { also: ["-atm"], value: "TEXT", help: "Make an annotated tag with this message" },
  "gpg-sign": { help: "Sign the tag" },
  "retry": { help: "If a git hook refuses the commit, stage its changes and try once more" },
  "git-output-to-stderr": { help: "Accepted; git's output never goes to stdout" },
};

/** The config settings that `COMMITIZEN_FLAGS` stand for. An empty message counts as none. */
export function commitizenSettings(call: Call): Settings {
  const [message, tagMessage] = [call.text("bump-message"), call.text("annotated-tag-message")];
  return {
    "project.check_consistency": call.has("check-consistency") || undefined,
    "scm.commit_message": message ? commitizenMessage(message) : undefined,
    "scm.annotate": call.has("annotated-tag") || Boolean(tagMessage) || undefined,
    "scm.tag_message": tagMessage ? literal(tagMessage) : undefined,
    "scm.sign": call.has("gpg-sign") || undefined,
  };
}
