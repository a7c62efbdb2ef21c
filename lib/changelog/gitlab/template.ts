/** A name reads a map, and a number a list. */
export type Selector = (string | number)[];

/** `at` is the offset in the template, for errors. */
export type Part =
  | { kind: "text"; at: number; text: string }
  | { kind: "print"; at: number; selector: Selector }
  | Block;

export interface Block {
  kind: "if" | "each";
  at: number;
  selector: Selector;
  body: Part[];
  otherwise?: Part[];
}

export class TemplateFault extends Error {
  constructor(readonly at: number, problem: string, readonly next: string) {
    super(problem);
  }
}

const LONGEST_TEMPLATE = 1_000_000;
const DEEPEST_BLOCK = 200;

const STEP = /^(?:[A-Za-z_]+|\d{1,10})$/;
const STATEMENTS = "The statements are: if SELECTOR, else, each SELECTOR, end";

function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}

function selectorOf(text: string, at: number): Selector {
  const steps = text.split(".");
  if (steps.every((step) => STEP.test(step))) return steps.map((step) => /\d/.test(step) ? +step : step);
  throw new TemplateFault(
    at,
    `${quoted(text)} is no selector`,
    "Join names (letters and _ only) or list indexes with dots. There are no filters or operators",
  );
}

/** What stands between a tag's marks, and the offset after it. */
function tagAt(source: string, at: number, close: string): [inside: string, next: number] {
  const end = source.indexOf(close, at + 2);
  if (end >= 0) return [source.slice(at + 2, end), end + 2];
  throw new TemplateFault(at, `"${source.slice(at, at + 2)}" is never closed`, `Add "${close}"`);
}

/** Applies a statement to the open blocks, whose innermost is last. Returns the block that it opens. */
function readStatement(words: string, at: number, open: Block[]): Block | undefined {
  const inner = open.at(-1);
  if (words === "end") {
    if (!open.pop()) {
      throw new TemplateFault(at, '"end" closes nothing', 'Remove it, or add its "if" or "each"');
    }
    return undefined;
  }
  if (words === "else") {
    if (inner?.kind !== "if" || inner.otherwise) {
      throw new TemplateFault(
        at,
        '"else" belongs to no "if"',
        'An "if" takes one "else", and an "each" none',
      );
    }
    inner.otherwise = [];
    return undefined;
  }
  const [start, kind] = /^(if|each)[ \t]+/.exec(words) ?? [];
  if (!start) throw new TemplateFault(at, `${quoted(words)} is no statement`, STATEMENTS);
  if (open.length === DEEPEST_BLOCK) {
    throw new TemplateFault(at, `blocks are nested more than ${DEEPEST_BLOCK} deep`, "Nest fewer");
  }
  const selector = selectorOf(words.slice(start.length), at);
  open.push({ kind: kind as Block["kind"], at, selector, body: [] });
  return open.at(-1);
}

/** Parses GitLab's template language, in one pass. Throws a `TemplateFault`. */
export function parseTemplate(source: string): Part[] {
  if (source.length > LONGEST_TEMPLATE) {
    throw new TemplateFault(0, `it has more than ${LONGEST_TEMPLATE} characters`, "Shorten it");
  }
  const top: Part[] = [];
  const open: Block[] = [];
  // A backslash before ordinary text is text itself.
  const marks = /\{[{%]|\\(?:\n|$|(?=\\|\{[{%]))/g;
  for (let from = 0; from < source.length;) {
    const parts = open.at(-1)?.otherwise ?? open.at(-1)?.body ?? top;
    marks.lastIndex = from;
    const { 0: mark, index: at } = marks.exec(source) ?? { 0: "", index: source.length };
    if (at > from) parts.push({ kind: "text", at: from, text: source.slice(from, at) });
    from = at + mark.length;
    if (mark === "{{") {
      const [inside, next] = tagAt(source, at, "}}");
      parts.push({ kind: "print", at, selector: selectorOf(inside.replace(/^\{+/, "").trim(), at) });
      for (from = next; source[from] === "}";) from++;
    } else if (mark === "{%") {
      const [inside, next] = tagAt(source, at, "%}");
      const block = readStatement(inside.trim(), at, open);
      if (block) parts.push(block);
      from = source[next] === "\n" ? next + 1 : next;
    } else if (mark === "\\") {
      throw new TemplateFault(
        at,
        "a backslash stands before a tag, another backslash or the end",
        "Remove it",
      );
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new TemplateFault(unclosed.at, `"${unclosed.kind}" is never closed`, 'Add "{% end %}"');
  return top;
}
