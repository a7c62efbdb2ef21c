import { type Commit, subjectOf } from "./commit.ts";
import { isBreaking, parseHeader } from "./conventional.ts";

/** What a commit tells the readers of a changelog. Its texts are as written, with nothing escaped. */
export interface Change {
  /** Picks the section, such as `feat`. */
  type?: string;
  text: string;
  scope?: string;
  breaking?: boolean;
  /** What a breaking change asks of users. */
  explanation?: string;
}

export const CONVENTIONAL_SECTIONS = {
  feat: "Features",
  fix: "Bug fixes",
  perf: "Performance",
  security: "Security",
  deprecate: "Deprecations",
  revert: "Reverts",
};

const SYNONYMS = new Map([["feature", "feat"], ["bugfix", "fix"], ["hotfix", "fix"]]);
const BREAKING = /\nBREAKING[ -]CHANGES?:[ \n]/;
/** Where prose ends. Any "Word:" would be too much, as explanations hold "Before:" and "Note:". */
const FOOTER =
  /^(?:[A-Za-z][\w-]*-(?:by|id|on|to): |(?:refs?|changelog|see-also): |(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?):? +(?:[\w./-]*#\d|https?:)|\(cherry picked |-{5,}$|\* \w+(?:\(.*\))?!?: )/im;

/** The text of each breaking footer or, with none, the body's first paragraph. */
function explanationOf(message: string): string | undefined {
  const [head = "", ...footers] = message.split(BREAKING);
  const prose = (text: string): string => text.slice(0, FOOTER.exec(text)?.index).trim();
  const parts = footers.length > 0 ? footers : [prose(head.slice(subjectOf(head).length)).split("\n\n")[0]!];
  return parts.map(prose).filter(Boolean).join("\n\n").replace(/(?:^|\n\n)#\d+$/, "") || undefined;
}

export function conventionalChanges({ message }: Commit): Change[] | undefined {
  const header = parseHeader(message);
  const breaking = header?.exclaimed || message.includes("BREAKING") && isBreaking(message);
  const explanation = breaking ? explanationOf(message) : undefined;
  // Both "revert: fix: x" and git's own wording quote the subject that they undo.
  const quoted = header?.type === "revert"
    ? header.description.replace(/^"(.*)"/, "$1")
    : !header && /^Revert "(.*)"(.*)/.exec(subjectOf(message))?.slice(1).join("");
  const undone = quoted && parseHeader(quoted);
  if (undone && !breaking) {
    // To undo what users never read of is no news.
    const isNews = Object.hasOwn(CONVENTIONAL_SECTIONS, undone.type);
    return isNews ? [{ type: "revert", scope: undone.scope, text: undone.description }] : [];
  }
  if (header) {
    const { type, scope, description } = header;
    return [{ type: SYNONYMS.get(type) ?? type, scope, text: description, breaking, explanation }];
  }
  const text = subjectOf(message).replace(/^BREAKING[ -]CHANGE: /, "");
  return breaking ? [{ text, breaking, explanation }] : undefined;
}

/** The subject as a change of this type. */
export function subjectChange({ message }: Commit, type: string | undefined, breaking = false): Change {
  return {
    type,
    text: subjectOf(message),
    breaking,
    explanation: breaking ? explanationOf(message) : undefined,
  };
}
