/** GitHub's releases and their assets. */
import { flag, oneOf, text, textUpTo } from "./fields.ts";
import { bodyOf, found, invalid, pageOf } from "./github_answers.ts";
import { Refusal, reply } from "./server.ts";

const FIELDS = {
  tag_name: text,
  target_commitish: text,
  name: text,
  body: textUpTo(125_000),
  draft: flag,
  prerelease: flag,
  make_latest: oneOf("true", "false", "legacy"),
};

export function releaseRoutes(forge) {
  const published = (tag) => forge.releases.find((release) => release.tag_name === tag && !release.draft);
  return {
    "GET /releases": (call) => {
      const visible = forge.releases.filter(({ draft }) => !draft || forge.permissions.contents === "write");
      return pageOf(forge, call, visible.toReversed());
    },
    "GET /releases/latest": () => reply(200, found(published(forge.latest))),
    "GET /releases/tags/:tag": (_, { tag }) => reply(200, found(published(tag))),
    "GET /releases/assets/:id": (call, { id }) => {
      const { asset } = assetById(forge, id);
      return call.headers.accept === "application/octet-stream"
        ? new Response(asset.bytes)
        : reply(200, asset);
    },
    "GET /releases/:id": (_, { id }) => reply(200, byId(forge, id)),
    "GET /releases/:id/assets": (call, { id }) => pageOf(forge, call, byId(forge, id).assets),
    "POST /releases": async (call) => {
      const fields = bodyOf(call, "Release", { ...FIELDS, generate_release_notes: flag }, ["tag_name"]);
      const release = await change(forge, blankRelease(forge), fields);
      forge.releases.push(release);
      return reply(201, release);
    },
    "PATCH /releases/:id": async (call, { id }) =>
      reply(200, await change(forge, byId(forge, id), bodyOf(call, "Release", FIELDS))),
    "DELETE /releases/:id": (_, { id }) => {
      forge.releases.splice(forge.releases.indexOf(byId(forge, id)), 1);
      return reply(204);
    },
    "PATCH /releases/assets/:id": (call, { id }) => {
      const { release, asset } = assetById(forge, id);
      const fields = bodyOf(call, "ReleaseAsset", { name: text, label: text, state: text });
      refuseFrozen(release);
      if (fields.name !== asset.name) refuseTaken(release, fields.name);
      return reply(200, Object.assign(asset, fields));
    },
    "DELETE /releases/assets/:id": (_, { id }) => {
      const { release, asset } = assetById(forge, id);
      refuseFrozen(release);
      release.assets.splice(release.assets.indexOf(asset), 1);
      return reply(204);
    },
  };
}

/** Set `forge.breakUploads = N` to have the next N uploads answer 502 and leave an empty "starter" asset. */
export function uploadRoutes(forge) {
  return {
    "POST /releases/:id/assets": ({ headers, query, file }, { id }) => {
      const release = byId(forge, id);
      if (!headers["content-length"]) throw new Refusal(400, { message: "Bad Content-Length" });
      if (!headers["content-type"]) throw invalid("ReleaseAsset", { code: "invalid", field: "content_type" });
      if (!query.name) throw invalid("ReleaseAsset", { code: "missing_field", field: "name" });
      if (file.size === 0 || file.size > forge.maxAssetSize || release.assets.length >= 1000) {
        throw invalid("ReleaseAsset", { code: "custom", field: "size", message: "size is out of range" });
      }
      const name = query.name.replace(/[^\w.+@-]+/g, ".").replace(/^\./, "default.").replace(/\.+$/, "");
      refuseFrozen(release);
      refuseTaken(release, name);
      const asset = {
        id: ++forge.lastId,
        name,
        label: query.label ?? "",
        content_type: headers["content-type"],
        state: "starter",
        size: 0,
        digest: null,
        browser_download_url: `${forge.url}/${forge.project}/releases/download/${release.tag_name}/${name}`,
      };
      release.assets.push(asset);
      if (forge.breakUploads-- > 0) return reply(502, { message: "Bad Gateway" });
      Object.assign(asset, { state: "uploaded", size: file.size, digest: `sha256:${file.sha256}` });
      // Not enumerable, so that they stay out of the API's answers.
      Object.defineProperties(asset, { bytes: { value: file.bytes }, text: { value: file.text } });
      return reply(201, asset);
    },
  };
}

function blankRelease(forge) {
  const id = ++forge.lastId;
  return {
    id,
    url: `${forge.apiUrl}/repos/${forge.project}/releases/${id}`,
    upload_url: `${forge.uploadUrl}/repos/${forge.project}/releases/${id}/assets{?name,label}`,
    target_commitish: "main",
    name: null,
    body: null,
    draft: false,
    prerelease: false,
    immutable: false,
    published_at: null,
    assets: [],
  };
}

async function change(forge, release, { make_latest, generate_release_notes: _, ...fields }) {
  const next = { ...release, ...fields };
  if (next.draft || next.tag_name !== release.tag_name) refuseFrozen(release);
  if (make_latest === "true" && (next.draft || next.prerelease)) {
    throw invalid("Release", { code: "custom", message: "Latest release cannot be draft or prerelease." });
  }
  const publishing = !next.draft && !release.published_at;
  // A draft has no tag yet, so nothing stops a second draft of the same name.
  if (!next.draft) await claimTag(forge, next);
  if (publishing) {
    Object.assign(next, { published_at: new Date().toISOString(), immutable: !!forge.immutable });
  }
  const wish = make_latest ?? (publishing ? "true" : "false");
  if (!next.draft && !next.prerelease && becomesLatest(wish, next.tag_name, forge.latest)) {
    forge.latest = next.tag_name;
  }
  const page = next.draft ? `untagged-${next.id}` : encodeURIComponent(next.tag_name);
  return Object.assign(release, next, { html_url: `${forge.url}/${forge.project}/releases/tag/${page}` });
}

function becomesLatest(wish, tag, latest = "") {
  return wish === "legacy" ? tag.localeCompare(latest, "en", { numeric: true }) > 0 : wish === "true";
}

async function claimTag(forge, { id, tag_name, target_commitish }) {
  if (!await forge.git.tag(tag_name)) {
    const commit = await forge.git.commit(target_commitish);
    if (!commit) throw invalid("Release", { code: "invalid", field: "target_commitish" });
    if (!await forge.git.createTag(tag_name, commit)) {
      throw invalid("Release", { code: "custom", field: "tag_name", message: "tag_name is not a valid tag" });
    }
  }
  if (forge.releases.some((other) => other.id !== id && other.tag_name === tag_name && !other.draft)) {
    throw invalid("Release", { code: "already_exists", field: "tag_name" });
  }
}

function byId(forge, id) {
  return found(forge.releases.find((release) => String(release.id) === id));
}

function assetById(forge, id) {
  const all = forge.releases.flatMap((release) => release.assets.map((asset) => ({ release, asset })));
  return found(all.find(({ asset }) => String(asset.id) === id));
}

function refuseFrozen(release) {
  if (release.immutable) throw invalid("Release", { code: "custom", message: "The release is immutable." });
}

function refuseTaken(release, name) {
  if (release.assets.some((asset) => asset.name === name)) {
    throw invalid("ReleaseAsset", { code: "already_exists", field: "name" });
  }
}
