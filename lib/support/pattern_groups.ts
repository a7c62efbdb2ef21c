/** A capturing group. A hidden one is not the user's: it stands in for an atomic group. */
export interface Capture {
  name?: string;
  hidden?: boolean;
}

/** RegExp source, with the groups left open until their numbers are known. */
export type Piece = string | { open: Capture } | { repeat: Capture };

/** JavaScript has no atomic group, but it never backtracks into a look-ahead. */
export function atomic(body: Piece[]): Piece[] {
  const capture = { hidden: true };
  return ["(?:(?=", { open: capture }, ...body, "))", { repeat: capture }, ")"];
}

export function buildRegExp(pieces: Piece[], flags: string): RegExp {
  const captures = pieces.flatMap((piece) =>
    typeof piece !== "string" && "open" in piece ? [piece.open] : []
  );
  const source = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("repeat" in piece) return `(?:\\${captures.indexOf(piece.repeat) + 1})`;
    return piece.open.name ? `(?<${piece.open.name}>` : "(";
  }).join("");
  const hidden = captures.flatMap((capture, index) => capture.hidden ? [index + 1] : []).reverse();
  if (!hidden.length) return new RegExp(source, flags);

  // `match`, `matchAll`, `replace` and `split` all go through `exec`, so each sees the user's numbering.
  class WithoutHiddenGroups extends RegExp {
    override exec(text: string): RegExpExecArray | null {
      const match = super.exec(text);
      for (const index of hidden) {
        match?.splice(index, 1);
        match?.indices?.splice(index, 1);
      }
      return match;
    }
  }
  return new WithoutHiddenGroups(source, flags);
}
