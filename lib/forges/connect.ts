import type { Forge, ForgeTarget } from "./forge.ts";
import { openApi } from "./http/api.ts";

/** Fails when the token is missing. It makes no call. */
export async function connect(target: ForgeTarget): Promise<Forge> {
  const api = openApi(target);
  const [{ putRelease }, { putRequest }] = await Promise.all([
    target.kind === "github" ? import("./github/release.ts") : import("./gitlab/release.ts"),
    import("./request.ts"),
  ]);
  const byTag = target.kind === "github" ? "releases/tags" : "releases";
  return {
    hasRelease: async (tag) => await api.find(`${byTag}/${encodeURIComponent(tag)}`) !== undefined,
    putRelease: (release) => putRelease(api, release),
    putRequest: (request) => putRequest(api, request),
  };
}
