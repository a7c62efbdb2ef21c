/** A parsed YAML, TOML or JSON document that knows where its parts are. Offsets index the decoded text. */
export type Node = MapNode | ListNode | ScalarNode;

export interface MapNode {
  kind: "map";
  start: number;
  entries: Map<string, { keyStart: number; value: Node }>;
}

export interface ListNode {
  kind: "list";
  start: number;
  items: Node[];
}

export interface ScalarNode {
  kind: "scalar";
  /** The span of the value's own characters, inside any quotes. */
  start: number;
  end: number;
  value: string | number | boolean | null;
  /** A string's value, and anything else as it is written: `1.10`, not `1.1`. */
  text: string;
  quoted: boolean;
}

/** The node at a path of keys and list indexes. */
export function nodeAt(root: Node | undefined, path: readonly (string | number)[]): Node | undefined {
  let node = root;
  for (const step of path) {
    if (node?.kind === "map") node = node.entries.get(String(step))?.value;
    else if (node?.kind === "list" && /^\d+$/.test(String(step))) node = node.items[Number(step)];
    else return undefined;
  }
  return node;
}

/** The text of the scalar at a path. */
export function textAt(root: Node | undefined, path: readonly string[]): string | undefined {
  const node = nodeAt(root, path);
  return node?.kind === "scalar" ? node.text : undefined;
}

/** The items of the list at a path, or none. */
export function itemsAt(root: Node | undefined, path: readonly string[]): Node[] {
  const node = nodeAt(root, path);
  return node?.kind === "list" ? node.items : [];
}

/** The values of the map at a path, or none. */
export function valuesAt(root: Node | undefined, path: readonly string[]): Node[] {
  const node = nodeAt(root, path);
  return node?.kind === "map" ? [...node.entries.values()].map(({ value }) => value) : [];
}

/** Plain data. A number that would lose its spelling, such as the version `4.10`, stays text. */
export function toValue(node: Node): unknown {
  if (node.kind === "list") return node.items.map(toValue);
  if (node.kind === "map") {
    return Object.fromEntries([...node.entries].map(([key, entry]) => [key, toValue(entry.value)]));
  }
  return typeof node.value === "number" && String(node.value) !== node.text ? node.text : node.value;
}

/** The line, from 1, that holds an offset. */
export function lineAt(text: string, offset: number): number {
  return 1 + (text.slice(0, offset).match(/\r\n?|\n/g)?.length ?? 0);
}

/** The value of a key, or of a whole document, where nothing is written. */
export function nothingAt(offset: number): ScalarNode {
  return { kind: "scalar", start: offset, end: offset, value: null, text: "", quoted: false };
}

/** Moves a tree that was parsed from a part of a file to the offsets of the whole. */
export function shift(node: Node, by: number): void {
  node.start += by;
  if (node.kind === "scalar") node.end += by;
  else if (node.kind === "list") node.items.forEach((item) => shift(item, by));
  else {
    for (const entry of node.entries.values()) {
      entry.keyStart += by;
      shift(entry.value, by);
    }
  }
}
