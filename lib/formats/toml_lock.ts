import { hasCode } from "../support/errors.ts";
import { itemsAt, type Node, shift } from "./node.ts";
import type { SourceFile } from "./source.ts";
import { parseToml } from "./toml.ts";

const HEADER = /^[ \t]*\[\[[ \t]*package[ \t]*\]\]/gm;
const NAME_FIRST = /^.*\s+name[ \t]*=[ \t]*"([^"\\]*)"/;
/** A header may be part of a string that spans lines, or of one side of a merge conflict. */
const UNSAFE_TO_SPLIT = /"""|'''|^<{7} /m;

/**
 * The `[[package]]` tables of a lock file that may be wanted, and perhaps others.
 *
 * Parsing megabytes of TOML takes seconds, so the tables that are surely not wanted are passed over.
 */
export function lockedPackages(file: SourceFile, mayWant: (name: string, text: string) => boolean): Node[] {
  const whole = (): Node[] => itemsAt(parseToml(file), ["package"]);
  const starts = [...file.text.matchAll(HEADER)].map((match) => match.index);
  if (starts.length === 0 || UNSAFE_TO_SPLIT.test(file.text)) return whole();
  try {
    return starts.flatMap((start, index) => {
      const text = file.text.slice(start, starts[index + 1]);
      const name = NAME_FIRST.exec(text)?.[1];
      if (name !== undefined && !mayWant(name, text)) return [];
      const tables = itemsAt(parseToml({ path: file.path, text }), ["package"]);
      for (const table of tables) shift(table, start);
      return tables;
    });
  } catch (error) {
    // Only the whole file gives the fault its true line.
    if (hasCode(error, "bad-syntax")) return whole();
    throw error;
  }
}
