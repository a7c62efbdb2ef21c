import { commitizen, oldCommitizen } from "./commitizen/files.ts";
import { gitlab } from "./gitlab.ts";
import type { Importer } from "./importer.ts";
import { native } from "./native.ts";
import { vernum } from "./vernum.ts";
import { vertagus } from "./vertagus.ts";

/** Within one folder, an earlier tool's file wins. */
export const importers: readonly Importer[] = [native, vertagus, commitizen, oldCommitizen, vernum, gitlab];
