// What both forges do about releases and files that were there before this run.
import { report } from "../support/report.ts";
import type { Asset } from "./checksums.ts";

/** A rebuilt file seldom has the same bytes. With the stored checksum, it counts as uploaded. */
export function asStored(assets: Asset[], sums: Map<string, string>): Asset[] {
  return assets.map((asset) => ({ ...asset, sha256: sums.get(asset.name) || asset.sha256 }));
}

export function warnOfGap(tag: string): void {
  report.warn(
    `The earlier tag ${tag} has no release on the forge. To make it, run "tagwright create-release ${tag}"`,
  );
}
