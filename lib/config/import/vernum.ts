import * as v from "valibot";
import { nodeAt, toValue } from "../../formats/node.ts";
import { checkData, warnOfKey } from "../check.ts";
import { type ConfigDocument, placeAt } from "../document.ts";
import { DEFAULT_RULES } from "../sections/project.ts";
import type { Importer } from "./importer.ts";

const schema = v.strictObject({
  vernum: v.optional(v.strictObject({
    scheme: v.optional(v.string()),
    limit: v.optional(v.strictObject({ min: v.optional(v.string()) })),
  })),
});

export const vernum: Importer = {
  origin: "vernum",
  // Only the filters look for `.vernum.yml`. Any other command reads it when `--config` names it.
  files: [],
  recognises: ({ root }) => nodeAt(root, ["vernum"]) !== undefined,
  translate(document) {
    const { scheme, min } = readVernum(document);
    const limits = min ? [{ type: "min_version", config: { min } }] : [];
    return { data: { project: { scheme, rules: [...DEFAULT_RULES, ...limits] } }, document };
  },
};

/** The file's two settings, with VerNum's own default scheme. */
export function readVernum(document: ConfigDocument): { scheme: string; min?: string } {
  const { vernum: given } = checkData(schema, toValue(document.root) ?? {}, {
    placeAt: (path) => placeAt(document, path),
    onUnknownKey: warnOfKey,
  });
  return { scheme: given?.scheme?.trim() || "patch", min: given?.limit?.min?.trim() || undefined };
}
