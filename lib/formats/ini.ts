import { parseJson } from "./json.ts";
import { type MapNode, type Node, nothingAt, shift } from "./node.ts";
import type { SourceFile } from "./source.ts";
import { syntaxError } from "./syntax.ts";

interface Entry {
  section: MapNode;
  key: string;
  keyStart: number;
  indent: number;
  /** The span of each line of the value. */
  spans: [number, number][];
}

/**
 * INI as Python's configparser reads it: sections of `key = value` or `key: value`, keys in any case, and
 * further lines of a value indented. A value may also be in quotes, or be a JSON list or map.
 */
export function parseIni(file: SourceFile): Node {
  const root: MapNode = { kind: "map", start: 0, entries: new Map() };
  const entries: Entry[] = [];
  let section: MapNode | undefined;
  let open: Entry | undefined;
  const fault = (offset: number, reason: string): Error => syntaxError(file, "INI", { offset, reason });

  for (const { 0: line, index } of file.text.matchAll(/[^\r\n]+/g)) {
    const content = line.trim();
    if (!content || "#;".includes(content[0]!)) continue;
    const indent = line.length - line.trimStart().length;
    const [start, end] = [index + indent, index + indent + content.length];
    const header = /^\[([^\]]+)\]/.exec(content)?.[1];
    if (open && (indent > open.indent || /^[\]}]$/.test(content))) open.spans.push([start, end]);
    else if (header !== undefined) {
      if (root.entries.has(header)) throw fault(start, `the section [${header}] stands twice`);
      section = { kind: "map", start, entries: new Map() };
      root.entries.set(header, { keyStart: start, value: section });
      open = undefined;
    } else {
      const mark = content.search(/[=:]/);
      if (mark < 1) throw fault(start, 'expected "key = value", a [section] or an indented line');
      if (!section) throw fault(start, "a key stands above the first [section]");
      const key = content.slice(0, mark).trim().toLowerCase();
      const value = content.slice(mark + 1).trimStart();
      open = { section, key, keyStart: start, indent, spans: value ? [[end - value.length, end]] : [] };
      entries.push(open);
    }
  }
  for (const entry of entries) {
    const { section, key, keyStart } = entry;
    if (section.entries.has(key)) throw fault(keyStart, `the key "${key}" stands twice`);
    section.entries.set(key, { keyStart, value: valueOf(file, entry) });
  }
  return root;
}

function valueOf(file: SourceFile, { keyStart, spans }: Entry): Node {
  if (spans.length === 0) return nothingAt(keyStart);
  const [start, end] = [spans[0]![0], spans.at(-1)![1]];
  const text = spans.map((span) => file.text.slice(...span)).join("\n");
  const json = /^[[{]/.test(text) ? jsonAt(file, spans) : undefined;
  if (json) return json;
  if (/^("[^"]*"|'[^']*')$/.test(text)) {
    const value = text.slice(1, -1);
    return { kind: "scalar", start: start + 1, end: end - 1, value, text: value, quoted: true };
  }
  return { kind: "scalar", start, end, value: /^\d+$/.test(text) ? Number(text) : text, text, quoted: false };
}

/** Undefined for text that only starts like JSON, such as `[skip ci] release`. */
function jsonAt({ path, text }: SourceFile, spans: Entry["spans"]): Node | undefined {
  const from = spans[0]![0];
  // What lies between the lines becomes blanks, so that distances stay the file's.
  const alone = spans.reduce((kept, [start, end]) => kept.padEnd(start - from) + text.slice(start, end), "");
  try {
    const tree = parseJson({ path, text: alone });
    shift(tree, from);
    return tree;
  } catch {
    return undefined;
  }
}
