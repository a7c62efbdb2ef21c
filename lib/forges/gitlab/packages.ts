import { readAssets, withChecksums } from "../checksums.ts";
import { asStored } from "../existing.ts";
import type { Link, ReleaseStep } from "../forge.ts";
import { type Api, HIDDEN, unless } from "../http/api.ts";

const PACKAGE = "release-assets";
const LONGEST_DIRECT_PATH = 128;

/** Each file's checksum. Of files with one name GitLab serves the newest. A token may be unable to list them. */
async function storedSums(api: Api, version: string): Promise<Map<string, string>> {
  type Package = { id: number; name: string; version: string };
  type File = { id: number; file_name: string; file_sha256?: string | null };
  const query = { package_type: "generic", package_name: PACKAGE, package_version: version };
  const found = (await unless(HIDDEN, api.list<Package>("packages", query)))
    ?.find((each) => each.name === PACKAGE && each.version === version);
  const files = found && await unless(HIDDEN, api.list<File>(`packages/${found.id}/package_files`));
  return new Map(files?.sort((a, b) => a.id - b.id).map((file) => [file.file_name, file.file_sha256 ?? ""]));
}

/** Uploads the assets and their checksums as a generic package, and returns a link to each. */
export async function putPackage(outer: Api, { tag, assets: paths, addsOnly }: ReleaseStep): Promise<Link[]> {
  const assets = await readAssets("gitlab", paths);
  const version = tag.replace(/[^\w.+-]/g, "_");
  let sums = await storedSums(outer, version);
  const links: Link[] = [];
  for (
    const asset of withChecksums(
      addsOnly ? asStored(assets, sums) : assets,
      [...sums].filter(([, sum]) => sum),
    )
  ) {
    const { name } = asset;
    const url = outer.url(`packages/generic/${PACKAGE}/${[version, name].map(encodeURIComponent).join("/")}`);
    await outer.retrying(async (api, isRepeat) => {
      if (isRepeat) sums = await storedSums(api, version);
      if (sums.get(name) !== asset.sha256) await api.upload("PUT", url, asset);
    });
    // GitLab takes few characters in a permanent path, and the link works without one.
    const hasPath = name.length < LONGEST_DIRECT_PATH && /^[\w.-]*[a-z\d]$/i.test(name);
    links.push({
      name,
      url: url.href,
      link_type: "package",
      direct_asset_path: hasPath ? `/${name}` : undefined,
    });
  }
  return links;
}
