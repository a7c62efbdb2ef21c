import { nodeAt, toValue } from "../../formats/node.ts";
import type { Importer } from "./importer.ts";

const SECTION = ["tool", "tagwright"];

export const native: Importer = {
  origin: "tagwright",
  files: ["tagwright.yaml", "tagwright.yml", "tagwright.toml", "tagwright.json", "pyproject.toml"],
  sharedFiles: ["pyproject.toml"],
  recognises: ({ root }) => nodeAt(root, SECTION) !== undefined,
  translate({ root, ...rest }) {
    const section = nodeAt(root, SECTION) ?? root;
    return { data: toValue(section), document: { ...rest, root: section } };
  },
};
