export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The text with each span replaced. The spans must not overlap. */
export function spliced(text: string, edits: Splice[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
