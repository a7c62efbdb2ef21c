const LINE_END = /\r\n?|\n/g;

/** The line end that added text should have: the first line's, else a line feed. */
export function firstLineEnd(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The line end that most lines have, else a line feed. */
export function usualLineEnd(text: string): string {
  const counts = new Map<string, number>();
  for (const [end] of text.matchAll(LINE_END)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "\n";
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function withLineEnds(text: string, end: string): string {
  return text.replace(LINE_END, end);
}
