import { checkMessage } from "../../../lib/commits/checking.ts";
import { cleanFile, cleanText } from "../../../lib/commits/cleaning.ts";
import type { Commit } from "../../../lib/commits/commit.ts";
import type { CommitsConfig } from "../../../lib/commits/convention.ts";
import { conventionOf } from "../../../lib/commits/conventions/table.ts";
import { trailersOf } from "../../../lib/commits/trailers.ts";
import { printable } from "../../../lib/support/safe_text.ts";
import { expect, type Target, type Targets, words } from "../target.ts";

export const MESSAGE_INPUTS = {
  samples: [
    "feat(api)!: drop `v1` for <b> (#12)\n\nSee https://example.com/a_b.\n\nBREAKING CHANGE: use v2\nRefs: #3",
    "fix: trim *names*\n\nminor\n\nChangelog: fixed\n  folded\nSigned-off-by: Dev <dev@example.com>",
    `Revert "feat: add"\n\nThis reverts commit ${"a".repeat(40)}.`,
    "Merge branch 'x' into 'main'\n\nfix: mend\n\nSee merge request o/r!12",
    "ABC-12 #comment done #time 1h",
    "chore(release): core@1.2.0, cli@2.0.0 [skip ci]",
    "Feature (ui) : add it",
  ],
  tokens: [...words('( ) : ! # #1 ` * _ < > [ ] @ & , " ): A-1 http:// a/ fix('), "fix: ", "\nA: b", "\n "],
};

export function commitsConfig(convention: string, more: Partial<CommitsConfig> = {}): CommitsConfig {
  return {
    convention,
    trailer: "Changelog",
    allowed_prefixes: [],
    allow_abort: false,
    message_length_limit: 0,
    retry_after_failure: false,
    always_signoff: false,
    breaking_change_exclamation_in_title: false,
    use_shortcuts: false,
    ...more,
  };
}

export function commitOf(text: string): Commit {
  const message = text.replaceAll("\r\n", "\n").trim();
  return { id: "b".repeat(40), parents: [], author: "Dev", email: "dev@example.com", message };
}

function conventionTarget(config: CommitsConfig): Target {
  const convention = conventionOf(config);
  return {
    ...MESSAGE_INPUTS,
    run(text) {
      const commit = commitOf(text);
      const corrected = checkMessage(commit.message, convention, { ...config, passesRelease: true })
        ?.corrected;
      expect(!corrected || !convention.check(corrected), "a corrected message passes");
      convention.levelOf?.(commit, { majorVersionZero: false });
      convention.counted?.([commit]);
      convention.changesOf?.(commit);
    },
  };
}

export const MESSAGES: Targets = {
  ...Object.fromEntries(
    words("conventional commitizen jira labels trailers")
      .map((name) => [`message/${name}`, conventionTarget(commitsConfig(name))]),
  ),
  "message/bump-map": conventionTarget(commitsConfig("conventional", { bump_map: { "^feat": "minor" } })),
  "message/text": {
    ...MESSAGE_INPUTS,
    run(text) {
      cleanText(text);
      cleanFile(text, { comment: "auto", keepsComments: false });
      expect(!printable(text).includes("\x1b"), "printed text holds no terminal escape");
      expect(trailersOf(text).every(({ start, end }) => start <= end), "a trailer's span is in order");
    },
  },
};
