import { foldersToTop } from "../../config/detect.ts";
import { discoverPackages } from "../../config/packages/auto.ts";
import { Drafts } from "../../manifests/drafts.ts";
import { disk } from "../../support/disk.ts";
import { hasCode } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { someOf } from "../../support/suggest.ts";

/** The folder of a workspace with several packages at or above `cwd`, if `packages: auto` is wanted there. */
export async function offerPackages(cwd: string, asks: boolean): Promise<string | undefined> {
  const drafts = new Drafts(disk);
  for (const folder of foldersToTop(cwd)) {
    const found = await discoverPackages(folder, drafts).catch((error) => {
      if (!hasCode(error, "no-packages")) throw error;
    });
    const names = [...found?.packages.keys() ?? []];
    if (names.length < 2) continue;
    report.note(`This is a workspace of ${names.length} packages: ${someOf(names)}`);
    const question = "Give each package its own version and tags (packages: auto)?";
    return !asks || await (await import("../prompts.ts")).confirm(question, true) ? folder : undefined;
  }
}
