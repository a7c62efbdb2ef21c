import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { type MapNode, type Node, nodeAt, type ScalarNode } from "./node.ts";
import type { SourceFile } from "./source.ts";
import { MAX_DEPTH, syntaxError, tooDeep } from "./syntax.ts";

/** A table being filled, and how deep it lies. */
interface Scope {
  map: MapNode;
  depth: number;
}

/** TOML 1.1. A key defined twice is an error, and a date is read as its text. */
export function parseToml(file: SourceFile): Node {
  const root = { map: emptyMap(0), depth: 0 };
  for (const item of syntaxTree(file).body[0].body) {
    if (item.type === "TOMLKeyValue") addPairs(file, root, [item]);
    else addPairs(file, openTable(file, root.map, item), item.body);
  }
  return root.map;
}

/** A string of any kind, a comment, or a bracket. */
const PIECE =
  /"""(?:[^\\]|\\[^]?)*?(?:"{3,5}|$)|'{3}[^]*?(?:'{3,5}|$)|"(?:[^"\\\n]+|\\.)*"?|'[^'\n]*'?|#[^\n]*|[[\]{}]/g;

/** Stops at nesting that is surely too deep, as the library would spend seconds on a megabyte of brackets. */
function checkBrackets(file: SourceFile): void {
  let depth = 0;
  for (const { 0: piece, index } of file.text.matchAll(PIECE)) {
    if (piece === "]" || piece === "}") depth--;
    else if ((piece === "[" || piece === "{") && ++depth > 2 * MAX_DEPTH) throw tooDeep(file, index);
  }
}

function syntaxTree(file: SourceFile): AST.TOMLProgram {
  checkBrackets(file);
  try {
    return parseTOML(file.text, { tomlVersion: "1.1" });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const loneCr = file.text.search(/\r(?!\n)/);
    const fault = loneCr >= 0
      ? { offset: loneCr, reason: "a line ends in CR alone, where TOML needs LF or CRLF" }
      : { offset: error.index, reason: error.message };
    throw syntaxError(file, "TOML", fault);
  }
}

function emptyMap(start: number): MapNode {
  return { kind: "map", start, entries: new Map() };
}

function openTable(file: SourceFile, root: MapNode, table: AST.TOMLTable): Scope {
  // In a resolved key, a number is the index in an array of tables.
  const path = table.resolvedKey;
  const start = table.range[0];
  if (path.length > MAX_DEPTH) throw tooDeep(file, start);
  let node: Node = root;
  for (const [index, step] of path.entries()) {
    let child = nodeAt(node, [step]);
    if (!child) {
      child = typeof path[index + 1] === "number" ? { kind: "list", start, items: [] } : emptyMap(start);
      if (node.kind === "list") node.items.push(child);
      else if (node.kind === "map") node.entries.set(String(step), { keyStart: start, value: child });
    }
    node = child;
  }
  // The parser has already refused a header that names anything but a table.
  return { map: node as MapNode, depth: path.length };
}

function addPairs(file: SourceFile, scope: Scope, pairs: AST.TOMLKeyValue[]): void {
  for (const pair of pairs) {
    const { keys } = pair.key;
    let { map } = scope;
    for (const [index, key] of keys.entries()) {
      const name = key.type === "TOMLBare" ? key.name : key.value;
      const keyStart = key.range[0];
      if (index === keys.length - 1) {
        map.entries.set(name, { keyStart, value: toNode(file, pair.value, scope.depth + keys.length) });
      } else {
        if (!map.entries.has(name)) map.entries.set(name, { keyStart, value: emptyMap(keyStart) });
        map = map.entries.get(name)!.value as MapNode;
      }
    }
  }
}

function toNode(file: SourceFile, content: AST.TOMLContentNode, depth: number): Node {
  const start = content.range[0];
  if (depth > MAX_DEPTH) throw tooDeep(file, start);
  if (content.type === "TOMLValue") return toScalar(file, content);
  if (content.type === "TOMLArray") {
    return { kind: "list", start, items: content.elements.map((item) => toNode(file, item, depth + 1)) };
  }
  const map = emptyMap(start);
  addPairs(file, { map, depth }, content.body);
  return map;
}

function toScalar(file: SourceFile, content: AST.TOMLValue): ScalarNode {
  const [start, end] = content.range;
  const written = file.text.slice(start, end);
  if (content.kind !== "string") {
    const value = content.value instanceof Date ? written : content.value;
    return { kind: "scalar", start, end, value, text: written, quoted: false };
  }
  // A line break straight after three quotes is not part of the string.
  const opening = content.multiline ? /^.{3}(\r?\n)?/.exec(written)![0].length : 1;
  const closing = content.multiline ? 3 : 1;
  const { value } = content;
  return { kind: "scalar", start: start + opening, end: end - closing, value, text: value, quoted: true };
}
