import { extname } from "../support/paths.ts";
import type { Node } from "./node.ts";
import { parseSimpleYaml } from "./simple_yaml.ts";
import type { SourceFile } from "./source.ts";
import { tooDeep } from "./syntax.ts";

export type Format = "yaml" | "toml" | "json" | "ini";

const BY_EXTENSION: Record<string, Format> = {
  ".yaml": "yaml",
  ".yml": "yaml",
  ".toml": "toml",
  ".json": "json",
  ".jsonc": "json",
};

// Lazy, so that a command pays only for the parsers that its files need.
const PARSERS: Record<Format, () => Promise<(file: SourceFile) => Node>> = {
  yaml: async () => (await import("./yaml.ts")).parseYaml,
  toml: async () => (await import("./toml.ts")).parseToml,
  json: async () => (await import("./json.ts")).parseJson,
  ini: async () => (await import("./ini.ts")).parseIni,
};

export function formatOf(path: string): Format | undefined {
  return BY_EXTENSION[extname(path).toLowerCase()];
}

/** An empty document is a null scalar, or an empty map in TOML. Throws `bad-syntax`. */
export async function parseDocument(file: SourceFile, format: Format): Promise<Node> {
  const simple = format === "yaml" && parseSimpleYaml(file.text);
  if (simple) return simple;
  const parse = await PARSERS[format]();
  try {
    return parse(file);
  } catch (error) {
    // A library can run out of stack before we have a tree whose depth we could measure.
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(file, 0) : error;
  }
}
