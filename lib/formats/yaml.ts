import {
  Composer,
  type CST,
  isAlias,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type Scalar,
  stringify,
  type YAMLMap,
} from "yaml";
import { type MapNode, type Node, nothingAt, type ScalarNode } from "./node.ts";
import type { SourceFile } from "./source.ts";
import { badSyntax, MAX_DEPTH, syntaxError, tooDeep } from "./syntax.ts";

/** How many values aliases may stand for: a few lines of them can otherwise stand for billions. */
const MAX_ALIASED_VALUES = 100_000;

/**
 * The first document of a YAML 1.2 file. An alias is its anchor's node, so an edit lands on the anchor.
 * Of two equal keys the last counts, as in PyYAML, for which other tools' configs were written.
 */
export function parseYaml(file: SourceFile): Node {
  // YAML counts a lone CR as a line break and the library does not. The swap moves no offset.
  const text = file.text.replace(/\r(?!\n)/g, "\n");
  const composer = new Composer({ schema: "core", merge: false, resolveKnownTags: false, uniqueKeys: false });
  const [document] = composer.compose(tokensOf({ ...file, text }), true, text.length);
  const [error] = document?.errors ?? [];
  if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep(file, error.pos[0]);
  if (error) throw syntaxError(file, "YAML", { offset: error.pos[0], reason: error.message });
  return document?.contents ? new YamlReader({ ...file, text }).read(document.contents, 0) : nothingAt(0);
}

/** Stops at nesting that is surely too deep, as the library would spend seconds on a megabyte of brackets. */
function* tokensOf(file: SourceFile): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(file.text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > 2 * MAX_DEPTH) throw tooDeep(file, parser.offset);
  }
  yield* parser.end();
}

/** Block YAML with no anchors and no folded lines, which YAML 1.1 readers take the same way. */
export function printYaml(value: unknown): string {
  return stringify(value, { aliasDuplicateObjects: false, lineWidth: 0, compat: "yaml-1.1" });
}

class YamlReader {
  /** An anchor has no node until its value ends. */
  readonly #anchors = new Map<string, { node?: Node }>();
  #aliasedValues = 0;

  constructor(readonly file: SourceFile) {}

  read(source: ParsedNode, depth: number): Node {
    const start = source.range[0];
    if (depth > MAX_DEPTH) throw tooDeep(this.file, start);
    if (isAlias(source)) return this.#resolve(source.source, start, depth);
    const anchor: { node?: Node } = {};
    if (source.anchor) this.#anchors.set(source.anchor, anchor);
    if (isScalar(source)) anchor.node = toScalar(this.file.text, source);
    else if (isSeq(source)) {
      anchor.node = { kind: "list", start, items: source.items.map((item) => this.read(item, depth + 1)) };
    } else anchor.node = this.#map(source, depth);
    return anchor.node;
  }

  #map(source: YAMLMap.Parsed, depth: number): MapNode {
    const entries: MapNode["entries"] = new Map();
    for (const pair of source.items) {
      const [keyStart, keyEnd] = pair.key.range;
      const key = this.read(pair.key, depth + 1);
      const value = pair.value ? this.read(pair.value, depth + 1) : nothingAt(keyEnd);
      if (key.kind !== "scalar") entries.set(this.file.text.slice(keyStart, keyEnd), { keyStart, value });
      else if (key.text === "<<" && !key.quoted) this.#merge(entries, value, keyStart);
      else entries.set(key.text, { keyStart, value });
    }
    return { kind: "map", start: source.range[0], entries };
  }

  /** A map's own keys win over merged ones, and an earlier merged map over a later one. */
  #merge(entries: MapNode["entries"], value: Node, offset: number): void {
    for (const merged of value.kind === "list" ? value.items : [value]) {
      if (merged.kind !== "map") throw this.#invalid(offset, '"<<" takes a map or a list of maps');
      for (const [key, entry] of merged.entries) if (!entries.has(key)) entries.set(key, entry);
    }
  }

  #resolve(name: string, offset: number, depth: number): Node {
    const anchor = this.#anchors.get(name);
    if (!anchor) throw this.#invalid(offset, `the alias "*${name}" has no anchor before it`);
    if (!anchor.node) throw this.#invalid(offset, `the alias "*${name}" is inside its own anchor`);
    this.#charge(anchor.node, offset, depth);
    return anchor.node;
  }

  /** Counts what an alias stands for, so that whoever walks the tree has bounded work too. */
  #charge(node: Node, offset: number, depth: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(this.file, offset);
    if (++this.#aliasedValues > MAX_ALIASED_VALUES) {
      throw badSyntax(this.file, offset, {
        problem: `YAML aliases stand for more than ${MAX_ALIASED_VALUES} values`,
        next: "Use fewer aliases inside anchored values",
      });
    }
    if (node.kind === "list") node.items.forEach((item) => this.#charge(item, offset, depth + 1));
    if (node.kind === "map") node.entries.forEach(({ value }) => this.#charge(value, offset, depth + 1));
  }

  #invalid(offset: number, reason: string): Error {
    return syntaxError(this.file, "YAML", { offset, reason });
  }
}

function toScalar(text: string, source: Scalar.Parsed): ScalarNode {
  const value = source.value as ScalarNode["value"];
  const [start, end] = innerSpan(text, source);
  // A block or a `!!str` tag keeps a value text just as quotes do.
  const quoted = (source.type ?? "PLAIN") !== "PLAIN" || source.tag === "tag:yaml.org,2002:str";
  return {
    kind: "scalar",
    start,
    end,
    value,
    text: typeof value === "string" ? value : source.source,
    quoted,
  };
}

function innerSpan(text: string, { type, range: [start, end] }: Scalar.Parsed): [number, number] {
  if (type === "QUOTE_SINGLE" || type === "QUOTE_DOUBLE") return [start + 1, end - 1];
  if (type !== "BLOCK_LITERAL" && type !== "BLOCK_FOLDED") return [start, end];
  const body = text.slice(start, end).replace(/^[^\n]*\s*/, "");
  return [end - body.length, end - body.length + body.trimEnd().length];
}
