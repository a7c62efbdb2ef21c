import { SCISSORS } from "./cleaning.ts";

export interface Trailer {
  /** In its written case. */
  key: string;
  /** Trimmed, with folded lines joined. */
  value: string;
  /** The offsets in the message of the value as it is written. */
  start: number;
  end: number;
}

const CUT = `#${SCISSORS}`;
const KEY = /^([A-Za-z\d-]+)[ \t]*:/;
const BLANK = /^[ \t\r]*$/;
const INDENTED = /^[ \t\r]/;
const WRITTEN_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/;

/** A message's trailers in written order, as `%(trailers:only,unfold)` gives them under git's default settings. */
export function trailersOf(message: string): Trailer[] {
  if (!message.includes(":")) return [];
  const lines = message.split("\n");
  lines.length = endOfText(lines);
  const first = startOfBlock(lines);
  const trailers: Trailer[] = [];
  let open: Trailer | undefined;
  let at = 0;
  lines.forEach((line, index) => {
    const start = at;
    at += line.length + 1;
    if (index < first) return;
    const key = KEY.exec(line);
    if (key) trailers.push(open = { key: key[1]!, value: "", start: start + key[0].length, end: 0 });
    else if (!INDENTED.test(line)) open = undefined;
    if (open) open.end = start + line.length;
  });
  return trailers.map((trailer) => withValue(trailer, message));
}

/** git's white space is ASCII, so `trim` would take too much. */
function withValue({ key, start, end }: Trailer, message: string): Trailer {
  while (end > start && " \t\r\n".includes(message[end - 1]!)) end--;
  while (start < end && " \t\r\n".includes(message[start]!)) start++;
  const value = message.slice(start, end);
  return { key, value: value.includes("\n") ? value.replace(/\n[ \t\r\n]*/g, " ") : value, start, end };
}

/** The number of lines before the scissors, the closing comments and an old merge's list of conflicts. */
function endOfText(lines: string[]): number {
  const cut = lines.indexOf(CUT);
  const count = cut < 0 ? lines.length : cut;
  let end = 0;
  let inConflicts = false;
  for (let at = 0; at < count; at++) {
    const line = lines[at]!;
    if (line === "Conflicts:") inConflicts = true;
    else if (line && line[0] !== "#" && !(inConflicts && line[0] === "\t")) {
      end = at + 1;
      inConflicts = false;
    }
  }
  return end;
}

/**
 * The last paragraph counts, unless it is the first, when it holds nothing but trailers, or when a quarter of it
 * is trailers and git wrote one of them.
 */
function startOfBlock(lines: string[]): number {
  let [trailers, others, folded, isByGit] = [0, 0, 0, false];
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at]!;
    if (BLANK.test(line)) {
      others += folded;
      if (trailers + others === 0) continue;
      return (isByGit ? trailers * 3 >= others : others === 0) ? at + 1 : lines.length;
    }
    if (INDENTED.test(line)) {
      folded++;
      continue;
    }
    const byGit = WRITTEN_BY_GIT.test(line);
    isByGit ||= byGit;
    if (byGit || KEY.test(line)) trailers++;
    else others += folded + (line[0] === "#" ? 0 : 1);
    folded = 0;
  }
  return lines.length;
}
