// Which files are Commitizen's. Every command loads this, so the translation is loaded only for such a file.
import { codePageOf, decodeAs } from "../../../formats/code_page.ts";
import { formatOf } from "../../../formats/document.ts";
import { nodeAt } from "../../../formats/node.ts";
import type { SourceFile } from "../../../formats/source.ts";
import { disk } from "../../../support/disk.ts";
import { basename } from "../../../support/paths.ts";
import type { ConfigDocument } from "../../document.ts";
import type { Importer } from "../importer.ts";

const TOML_SECTION = ["tool", "commitizen"];
const SECTION = ["commitizen"];
const AS_KEY = /commitizen["']?\s*[\].=:]/;
const AS_HEADER = /^[ \t]*\[(tool\.)?commitizen[\].]/m;

function importer(files: string[], sectionIn: (document: ConfigDocument) => string[]): Importer {
  return {
    origin: "commitizen",
    files,
    sharedFiles: files,
    warnsOfOthers: true,
    // Many a file names Commitizen only as a dependency.
    mayRecognise: ({ path, text }) => (formatOf(path) ? AS_KEY : AS_HEADER).test(text),
    recognises: (document) => nodeAt(document.root, sectionIn(document)) !== undefined,
    prepare(file) {
      const isIni = basename(file.path) === "setup.cfg" ||
        !formatOf(file.path) && /^[ \t]*\[commitizen\]/m.test(file.text);
      const decoded = file.isLegacy && file.text.includes("commitizen") ? inOwnEncoding(file) : undefined;
      return isIni || decoded ? { file: decoded ?? file, format: isIni ? "ini" : undefined } : undefined;
    },
    translate: async (document, options) =>
      (await import("./translate.ts")).translate(document, sectionIn(document), options),
  };
}

/** The setting is found in the text, since a file that was decoded wrongly may not parse. */
function inOwnEncoding({ path, text }: SourceFile): SourceFile | undefined {
  const name = /\bencoding["']?\s*[=:]\s*["']?([\w-]+)/.exec(text)?.[1];
  const decoded = name && codePageOf(name) && decodeAs(disk.read(path)!, name);
  return decoded ? { path, text: decoded } : undefined;
}

export const commitizen: Importer = importer(
  [".cz.toml", "cz.toml", ".cz.json", "cz.json", ".cz.yaml", "cz.yaml", "pyproject.toml"],
  ({ format }) => format === "toml" ? TOML_SECTION : SECTION,
);

/** The forms that Commitizen no longer reads. They come second, so that they never hide a file that it does. */
export const oldCommitizen: Importer = {
  ...importer(
    [".cz.toml", "cz.toml", "pyproject.toml", ".cz", ".cz.cfg", "setup.cfg"],
    ({ root }) => nodeAt(root, TOML_SECTION) ? TOML_SECTION : SECTION,
  ),
  homeFile: ".cz",
};
