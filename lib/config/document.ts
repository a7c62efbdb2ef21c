import { type Format, formatOf, parseDocument } from "../formats/document.ts";
import { lineAt, type Node, nodeAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import type { Place } from "../support/errors.ts";
import type { KeyPath } from "./check.ts";

/** A parsed config file, or the part of one that holds the config. */
export interface ConfigDocument {
  file: SourceFile;
  format: Format;
  root: Node;
}

export async function parseConfig(
  file: SourceFile,
  format: Format = formatOf(file.path) ?? formatOfText(file.text),
): Promise<ConfigDocument> {
  return { file, format, root: await parseDocument(file, format) };
}

/** YAML reads JSON too, so only TOML needs telling apart: it starts with `[table]` or `key =`. */
function formatOfText(text: string): Format {
  const first = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? "";
  return /^(\[|[\w."'$ \t-]+=)/.test(first) ? "toml" : "yaml";
}

/** The line of a key, or of the nearest one above it that the file has. */
export function placeAt({ file, root }: ConfigDocument, path: KeyPath): Place {
  let node = root;
  let offset = root.start;
  for (const step of path) {
    const child = nodeAt(node, [step]);
    if (!child) break;
    offset = node.kind === "map" ? node.entries.get(String(step))!.keyStart : child.start;
    node = child;
  }
  return { path: file.path, line: lineAt(file.text, offset) };
}

function* scalarsOf(node: Node): Generator<{ text: string; start: number }> {
  if (node.kind === "scalar") yield node;
  else if (node.kind === "list") { for (const item of node.items) yield* scalarsOf(item); }
  else for (const { value } of node.entries.values()) yield* scalarsOf(value);
}

/** The first line that holds a value. */
export function placeOfValue({ file, root }: ConfigDocument, value: string): Place | undefined {
  const found = scalarsOf(root).find(({ text }) => text === value);
  return found && { path: file.path, line: lineAt(file.text, found.start) };
}
