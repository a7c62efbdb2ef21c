import { nearest } from "../../support/suggest.ts";
import { subjectOf } from "../commit.ts";
import type { Fault } from "../convention.ts";

export const TYPES = "build bump chore ci docs feat fix perf refactor revert style test".split(" ");

/** The first words of subjects that people write with no type in mind. */
const VERBS: Record<string, string> = { add: "feat", added: "feat", bugfix: "fix", hotfix: "fix" };

/** What sets one spelling of `type(scope)!: description` apart from another. */
export interface Dialect {
  takesType(type: string): boolean;
  takesScope(scope: string): boolean;
}

function likelyType(word: string): string | undefined {
  const lower = word.toLowerCase();
  if (TYPES.includes(lower)) return lower;
  // Two letters are one edit from too many words.
  return Object.hasOwn(VERBS, lower)
    ? VERBS[lower]
    : nearest(lower, TYPES.filter(({ length }) => length > 2));
}

interface Flaw {
  problem: string;
  start: number;
  end: number;
  /** What should stand between the offsets. */
  instead?: string;
}

function typeFlaw(subject: string, type: string, dialect: Dialect): Flaw | undefined {
  const likely = type ? likelyType(type) : undefined;
  const at = { start: 0, end: Math.max(1, type.length) };
  if (!type || !/^(?:[(!]| *:)/.test(subject.slice(type.length))) {
    if (TYPES.includes(type.toLowerCase())) {
      return { problem: "A colon must follow the type", start: type.length, end: type.length, instead: ":" };
    }
    const instead = likely && `${likely}: ${type.toLowerCase()}`;
    return { problem: 'The first line must start with a type and a colon, such as "fix:"', ...at, instead };
  }
  if (dialect.takesType(type)) return undefined;
  const problem = likely === type.toLowerCase()
    ? "The type must be in lower case"
    : `Unknown type "${type.slice(0, 40)}". ${
      likely ? `Did you mean "${likely}"?` : `Use one of: ${TYPES.join(", ")}`
    }`;
  return { problem, ...at, instead: likely };
}

function firstFlaw(message: string, dialect: Dialect): Flaw | undefined {
  const subject = subjectOf(message);
  const type = /^[A-Za-z]\w*/.exec(subject)?.[0] ?? "";
  const ofType = typeFlaw(subject, type, dialect);
  if (ofType) return ofType;

  let start = type.length;
  const take = (pattern: RegExp): string => pattern.exec(subject.slice(start))?.[0] ?? "";
  const flaw = (problem: string, text: string, instead?: string): Flaw => (
    { problem, start, end: start + text.length, instead }
  );
  const swapped = take(/^!\([^()]*\)/);
  if (swapped) return flaw('The "!" belongs after the scope', swapped, `${swapped.slice(1)}!`);
  if (subject[start] === "(") {
    const scope = take(/^\([^)]*\)/);
    if (!scope) {
      const open = take(/^\([^\s:]*(?=:)/);
      return flaw('The scope has no closing ")"', open || "(", open ? `${open})` : undefined);
    }
    const name = scope.slice(1, -1);
    if (!name.trim()) return flaw("The scope is empty", scope, "");
    if (!dialect.takesScope(name)) {
      return name.includes("(")
        ? flaw("The scope holds a bracket", scope)
        : flaw("The scope holds a space", scope, `(${name.trim().replace(/\s+/g, "-")})`);
    }
    start += scope.length;
  }
  start += take(/^!/).length;
  const gap = take(/^ +(?=:)/);
  if (gap) return flaw("No space may stand before the colon", gap, "");
  if (subject[start] !== ":") return flaw("A colon must follow the type and scope", "", ":");
  start++;
  if (!subject.slice(start).trim()) return flaw("The description after the colon is empty", "");
  const space = take(/^\s*/);
  if (!/^ +$/.test(space)) return flaw("A space must follow the colon", space, " ");

  start = subject.length + 1;
  const second = subjectOf(message.slice(start));
  if (!second) return undefined;
  return flaw("A blank line must follow the first line", second, second.trim() ? `\n${second}` : "");
}

/** The first thing wrong with a header, and the message with every such thing put right. */
export function headerFault(message: string, dialect: Dialect): Fault | undefined {
  const first = firstFlaw(message, dialect);
  if (!first) return undefined;
  const fault = { problem: first.problem, start: first.start, end: first.end };
  let corrected = message;
  let flaw: Flaw | undefined = first;
  // A header has only so many parts that can be wrong.
  for (let round = 0; flaw?.instead !== undefined && round < 8; round++) {
    corrected = corrected.slice(0, flaw.start) + flaw.instead + corrected.slice(flaw.end);
    flaw = firstFlaw(corrected, dialect);
  }
  return flaw ? fault : { ...fault, corrected };
}
