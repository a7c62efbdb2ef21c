import { externalFailure } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { type Asset, withChecksums } from "../checksums.ts";
import { asStored } from "../existing.ts";
import { type Api, unless } from "../http/api.ts";
import type { Release } from "./release.ts";

interface Stored {
  id: number;
  name: string;
  size: number;
  state: string;
  /** Older servers have none. */
  digest?: string | null;
}

function uploadUrl(api: Api, release: Release, name: string): URL {
  const url = URL.parse(String(release.upload_url).replace(/\{.*/, ""));
  if (!url || !["https:", api.url("").protocol].includes(url.protocol)) {
    throw externalFailure({
      code: "forge-bad-answer",
      problem: `GitHub's upload address, ${release.upload_url}, is not an HTTPS one, so it gets no token`,
      next: "Have the server's host name and TLS settings corrected",
    });
  }
  url.searchParams.set("name", name);
  return url;
}

/** Gives the release these files and their checksums, and returns their names. */
export async function putAssets(
  outer: Api,
  release: Release,
  assets: Asset[],
  keeps: boolean,
): Promise<string[]> {
  const list = (api: Api): Promise<Stored[]> => api.list<Stored>(`releases/${release.id}/assets`);
  let stored = await list(outer);
  const earlier = stored.flatMap(({ name, state, digest }): [string, string][] =>
    state === "uploaded" && digest?.startsWith("sha256:") ? [[name, digest.slice("sha256:".length)]] : []
  );
  const names: string[] = [];
  for (const asset of withChecksums(keeps ? asStored(assets, new Map(earlier)) : assets, earlier)) {
    const { name } = await outer.retrying(async (api, isRepeat) => {
      if (isRepeat) stored = await list(api);
      const old = stored.find(({ name }) => name.toLowerCase() === asset.name.toLowerCase());
      const isSame = old?.digest
        ? old.digest === `sha256:${asset.sha256}`
        : release.immutable && old?.size === asset.size;
      if (old?.state === "uploaded" && isSame) return old;
      if (release.immutable && !release.draft) {
        throw externalFailure({
          code: "release-immutable",
          problem: `The release ${release.tag_name} is immutable, so "${asset.name}" cannot be ${
            old ? "replaced" : "added"
          }`,
          next: "Release a new version with this file, or leave the file out",
        });
      }
      if (old) await unless([404], api.send("DELETE", `releases/assets/${old.id}`));
      return await api.upload<Stored>("POST", uploadUrl(api, release, asset.name), asset, ["name"]);
    });
    if (name !== asset.name) report.warn(`GitHub has "${asset.name}" under the name "${name}"`);
    names.push(name);
  }
  return names;
}
