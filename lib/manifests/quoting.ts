import type { Format } from "../formats/document.ts";

/** Numbers in YAML 1.2 and in 1.1, which many readers still follow. */
const YAML_NUMBER = /^[-+]?(\d[\d_]*(\.[\d_]*)?|\.\d+)([eE][-+]?\d+)?$|^0(x[\da-fA-F_]+|o[0-7]+|b[01_]+)$/;

/** How to write a version where the file has a value without quotes. */
export function spellBare(version: string, format: Format): string {
  if (format === "ini") return version;
  const staysBare = format === "yaml" ? !YAML_NUMBER.test(version) : survivesAsNumber(version);
  return staysBare ? version : `"${version}"`;
}

/** `4`, `1.9` and `2.0` do; `1.10` would be read as 1.1, and `1.2.3` not at all. */
function survivesAsNumber(version: string): boolean {
  return /^\d+(\.\d+)?$/.test(version) && String(Number(version)) === version.replace(/\.0$/, "");
}
