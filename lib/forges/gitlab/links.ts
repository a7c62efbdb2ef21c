import type { Link } from "../forge.ts";
import { type Api, unless } from "../http/api.ts";

export interface StoredLink extends Link {
  id: number;
  direct_asset_url?: string;
}

function hasPath(stored: StoredLink, path: string | undefined): boolean {
  if (!path) return false;
  return stored.direct_asset_path === path || Boolean(stored.direct_asset_url?.endsWith(`/downloads${path}`));
}

/** Adds or corrects `links`, and keeps the release's others. An update of the release cannot do this. */
export async function putLinks(
  outer: Api,
  release: string,
  stored: StoredLink[],
  links: Link[],
): Promise<void> {
  const path = `${release}/assets/links`;
  for (const link of links) {
    await outer.retrying(async (api, isRepeat) => {
      if (isRepeat) stored = await api.list<StoredLink>(path);
      // The name, the URL and the path are each unique, so a link that shares one must give way.
      const rivals = stored.filter((each) =>
        each.name === link.name || each.url === link.url || hasPath(each, link.direct_asset_path)
      );
      const [old, ...others] = rivals;
      for (const { id } of others) await unless([404], api.send("DELETE", `${path}/${id}`));
      const isSame = old?.name === link.name && old.url === link.url &&
        (!link.link_type || old.link_type === link.link_type) &&
        (!link.direct_asset_path || hasPath(old, link.direct_asset_path));
      const now = isSame
        ? old
        : await api.send<StoredLink>(old ? "PUT" : "POST", old ? `${path}/${old.id}` : path, link, ["id"]);
      stored = [...stored.filter((each) => !rivals.includes(each)), now];
    });
  }
}
