import { nodeAt, toValue } from "../../formats/node.ts";
import type { Settings } from "../sections/table.ts";
import { isMap } from "../values.ts";
import type { Importer } from "./importer.ts";

const VERTAGUS_DEFAULTS: Settings = {
  scm: { tag_prefix: "", ref_mismatch: "warn" },
  project: { scheme: "pep440", rules: [], bumper: { type: "none" } },
};

/** For flags that are the whole config. There is no file to name a bumper in, so a given level just works. */
export const FLAG_DEFAULTS: Settings = {
  ...VERTAGUS_DEFAULTS,
  project: { ...VERTAGUS_DEFAULTS.project, bumper: { type: "semver" } },
};

/** The native format extends Vertagus's, so only the defaults and a leniency differ. */
export const vertagus: Importer = {
  origin: "vertagus",
  files: ["vertagus.toml", "vertagus.yml", "vertagus.yaml"],
  recognises: ({ root }) => nodeAt(root, ["scm", "type"]) !== undefined,
  translate(document) {
    const data = toValue(document.root);
    // Vertagus's own `init` can write "manifest", which it then treats as "tag".
    if (isMap(data) && isMap(data.scm) && data.scm.version_strategy !== "branch") {
      data.scm.version_strategy = "tag";
    }
    return { data, document, defaults: VERTAGUS_DEFAULTS, needsManifests: true, rootsFromCwd: true };
  },
};
