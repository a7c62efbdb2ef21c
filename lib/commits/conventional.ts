import { subjectOf } from "./commit.ts";

const HEADER = /^([A-Za-z]\w*)(?:\(([^()\n]*)\))?(!)?: +(\S.*)$/s;
const BREAKING_FOOTER = /\nBREAKING[ -]CHANGE:[ \n]/;

export interface Header {
  /** In lower case. */
  type: string;
  scope?: string;
  exclaimed: boolean;
  description: string;
}

/** The first line of a Conventional Commit, if it is one. */
export function parseHeader(message: string): Header | undefined {
  const found = HEADER.exec(subjectOf(message));
  if (!found) return undefined;
  const { 1: type = "", 2: scope, 3: mark, 4: description = "" } = found;
  return { type: type.toLowerCase(), scope: scope || undefined, exclaimed: mark === "!", description };
}

export function isBreaking(message: string): boolean {
  return parseHeader(message)?.exclaimed || BREAKING_FOOTER.test(`\n${message}`);
}
