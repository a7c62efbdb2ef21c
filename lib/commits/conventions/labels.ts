import { nearest } from "../../support/suggest.ts";
import { subjectChange } from "../changes.ts";
import { capped, highest, LEVELS, subjectOf } from "../commit.ts";
import type { ConventionType, Fault } from "../convention.ts";
import { withoutMergesAndReverts } from "../counted.ts";

const LABELS = ["major", "minor", "patch", "infra"];
const LABEL_LINE = new RegExp(`\\n[ \\t]*(?:${LABELS.join("|")})[ \\t]*(?=\\n|$)`, "gi");

function labelsOf(message: string): string[] {
  return message.split("\n").slice(1).map((line) => line.trim().toLowerCase())
    .filter((line) => LABELS.includes(line));
}

function check(message: string): Fault | undefined {
  if (labelsOf(message).length > 0) return undefined;
  const problem = "The body needs a line that is only a label: major, minor, patch or infra";
  const bodyAt = subjectOf(message).length;
  // A label stands near the end, and looking at every line of a huge message is slow.
  const from = Math.max(bodyAt, message.length - 2000);
  for (const match of message.slice(from).matchAll(/\n[^\w\n]{0,3}(\w{4,7})[^\w\n]{0,3}(?=\n|$)/g)) {
    const label = nearest(match[1]!, LABELS);
    if (!label) continue;
    const start = from + match.index + 1;
    const end = from + match.index + match[0].length;
    return { problem, start, end, corrected: message.slice(0, start) + label + message.slice(end) };
  }
  return { problem };
}

export const labels: ConventionType = {
  summary: "A body line that is only major, minor, patch or infra",
  bumper: "labels",
  create: (config) => ({
    example: "Add an export to CSV\n\nSupport asked for it.\n\nminor",
    schema: "<subject>\n\n<body>\n\nmajor | minor | patch | infra",
    info: [
      "The subject is free. One line of the body is only a label, in any case.",
      "",
      "  major  users must change something",
      "  minor  something new",
      "  patch  a fix",
      "  infra  nothing that users see, so no release",
    ].join("\n"),
    check,
    levelOf({ message }, { majorVersionZero }) {
      const found = labelsOf(message);
      return capped(highest(LEVELS.filter((level) => found.includes(level))), majorVersionZero);
    },
    counted: withoutMergesAndReverts,
    changesOf(commit) {
      const found = labelsOf(commit.message);
      const label = LABELS.find((each) => found.includes(each));
      if (!label) return undefined;
      const message = commit.message.replace(LABEL_LINE, "");
      return [subjectChange({ ...commit, message }, label, label === "major")];
    },
    sections: { minor: "Features", patch: "Bug fixes" },
    form: async () => (await import("../forms/labels.ts")).form(config),
  }),
};
