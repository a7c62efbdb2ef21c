import { parseDocument } from "../formats/document.ts";
import { itemsAt, type Node, nodeAt } from "../formats/node.ts";
import { keyed } from "./keyed.ts";
import type { ManifestType } from "./manifest.ts";

const STANDARD = ["project", "version"];
const POETRY = ["tool", "poetry", "version"];

const shared = {
  files: ["pyproject.toml"],
  format: "toml",
  adviceWhenMissing: adviceOnDynamicVersion,
  follower: async () => (await import("./uv_lock.ts")).followInUvLock,
} as const;

export const setuptoolsPyproject: ManifestType = keyed({
  ...shared,
  summary: "project.version in pyproject.toml; uv.lock follows",
  loc: STANDARD,
  twin: POETRY,
  recognizes: async (file) => nodeAt(await parseDocument(file, "toml"), STANDARD) !== undefined,
});

export const poetry: ManifestType = keyed({
  ...shared,
  summary: "tool.poetry.version in pyproject.toml; uv.lock follows",
  loc: POETRY,
  twin: STANDARD,
  async recognizes(file) {
    // Under this plugin the version is a placeholder, and the tags hold the real one.
    const plugin = nodeAt(await parseDocument(file, "toml"), ["tool", "poetry-dynamic-versioning", "enable"]);
    return !(plugin?.kind === "scalar" && plugin.value === true);
  },
});

function adviceOnDynamicVersion(root: Node): string | undefined {
  const fields = itemsAt(root, ["project", "dynamic"]);
  if (!fields.some((field) => field.kind === "scalar" && field.value === "version")) return undefined;
  return 'Its version is dynamic: name the file that holds it, or set "manifests: []" to use the tags';
}
