import { badInput } from "../../support/errors.ts";
import type { Context } from "../context.ts";

/** In one file, a package would take another's section of the same version for its own. */
export function checkOwnFiles(selected: readonly Context[]): void {
  const byPath = Map.groupBy(selected, ({ project }) => project.config.changelog.path);
  for (const [path, [first, second]] of byPath) {
    if (!second) continue;
    throw badInput({
      code: "shared-changelog",
      problem: `The packages ${first!.project.package!.name} and ${
        second.project.package!.name
      } have one changelog`,
      place: { path },
      next: "Give each its own root, or make changelog.path relative to the package's root",
    });
  }
}
