export interface Commit {
  id: string;
  parents: string[];
  author: string;
  email: string;
  /** Trimmed, with line feeds alone as line ends. */
  message: string;
}

export const LEVELS = ["patch", "minor", "major"] as const;
export type Level = typeof LEVELS[number];

/** Higher for a larger change, and -1 for anything that is no level. */
export function rankOf(level: string | undefined): number {
  return LEVELS.indexOf(level as Level);
}

export function subjectOf(message: string): string {
  const end = message.indexOf("\n");
  return end < 0 ? message : message.slice(0, end);
}

export function shortId(id: string): string {
  return id.slice(0, 7);
}

export function highest(levels: Iterable<Level | undefined>): Level | undefined {
  let found: Level | undefined;
  for (const level of levels) if (rankOf(level) > rankOf(found)) found = level;
  return found;
}

/** Under `major_version_zero` a breaking change is a minor one. */
export function capped(level: Level | undefined, majorVersionZero: boolean): Level | undefined {
  return majorVersionZero && level === "major" ? "minor" : level;
}
