/** GitLab's releases and their links. */
import { isObject, listOf, oneOf, text, textUpTo } from "./fields.ts";
import { bodyOf, checked, found, pageOf, refusal } from "./gitlab_answers.ts";
import { reply } from "./server.ts";

const CHANGEABLE = {
  name: text,
  description: textUpTo(1_000_000),
  milestones: listOf(text),
  released_at: (value) => /^\d{4}-\d\d-\d\d/.test(value) && !isNaN(Date.parse(value)),
};
const NEW = { ...CHANGEABLE, tag_name: text, ref: text, tag_message: text, assets: isObject };
const assetPath = (value) => textUpTo(128)(value) && /^(\/[\w.-]+)+$/.test(value);
const LINK = {
  name: text,
  url: (value) => /^(https?|ftp):\/\/\S+$/.test(value),
  link_type: oneOf("other", "runbook", "image", "package"),
  direct_asset_path: assetPath,
  filepath: assetPath,
};

export function releaseRoutes(forge) {
  const byTag = (tag) => found(forge.releases.find((release) => release.tag_name === tag));
  const linkOf = (tag, id) => found(byTag(tag).assets.links.find((link) => String(link.id) === id));
  const newestFirst = () =>
    forge.releases.toReversed().sort((a, b) => Date.parse(b.released_at) - Date.parse(a.released_at));
  Object.defineProperty(forge, "latest", { get: () => newestFirst()[0]?.tag_name });
  return {
    "GET /releases": (call) => pageOf(forge, call, newestFirst()),
    "GET /releases/permalink/latest": () => reply(200, byTag(forge.latest)),
    "GET /releases/:tag": (_, { tag }) => reply(200, byTag(tag)),
    "POST /releases": async (call) => reply(201, await create(forge, bodyOf(call, NEW, ["tag_name"]))),
    "PUT /releases/:tag": (call, { tag }) => reply(200, change(forge, byTag(tag), bodyOf(call, CHANGEABLE))),
    "GET /releases/:tag/assets/links": (call, { tag }) => pageOf(forge, call, byTag(tag).assets.links),
    "POST /releases/:tag/assets/links": (call, { tag }) =>
      reply(201, addLink(forge, byTag(tag), bodyOf(call, LINK))),
    "PUT /releases/:tag/assets/links/:id": (call, { tag, id }) =>
      reply(200, changeLink(byTag(tag), linkOf(tag, id), bodyOf(call, LINK))),
    "DELETE /releases/:tag/assets/links/:id": (_, { tag, id }) => {
      const { links } = byTag(tag).assets;
      return reply(200, links.splice(links.indexOf(linkOf(tag, id)), 1)[0]);
    },
  };
}

async function create(forge, { tag_name, ref, tag_message, assets = {}, ...fields }) {
  const release = change(forge, {
    tag_name,
    name: tag_name,
    description: null,
    released_at: new Date().toISOString(),
    milestones: [],
    assets: { links: [] },
    _links: { self: `${forge.url}/${forge.project}/-/releases/${encodeURIComponent(tag_name)}` },
  }, fields);
  for (const link of checked(assets, { links: listOf(isObject) }).links ?? []) addLink(forge, release, link);
  release.commit = {
    id: await forge.git.tag(tag_name) ?? await createTag(forge, tag_name, ref, tag_message),
  };
  if (forge.releases.some((other) => other.tag_name === tag_name)) {
    throw refusal(409, "Release already exists");
  }
  forge.releases.push(release);
  return release;
}

async function createTag(forge, name, ref, message) {
  if (!ref) throw refusal(422, "Ref is not specified");
  const commit = await forge.git.commit(ref);
  if (!commit) throw refusal(400, `Target ${ref} is invalid`);
  if (!await forge.git.createTag(name, commit, message)) throw refusal(400, "Tag name invalid");
  return commit;
}

function change(forge, release, { milestones, ...fields }) {
  const unknown = milestones?.filter((title) => !forge.milestones.includes(title)) ?? [];
  if (unknown.length > 0) throw refusal(400, `Milestone(s) not found: ${unknown.join(", ")}`);
  return Object.assign(release, fields, milestones && { milestones: milestones.map((title) => ({ title })) });
}

function addLink(forge, release, fields) {
  const blank = { id: ++forge.lastId, link_type: "other" };
  const link = changeLink(release, blank, checked(fields, LINK, ["name", "url"]));
  release.assets.links.push(link);
  return link;
}

function changeLink(release, link, { filepath, direct_asset_path = filepath, ...fields }) {
  const path = direct_asset_path ?? link.direct_asset_path;
  const next = { ...link, ...fields };
  next.direct_asset_url = path ? `${release._links.self}/downloads${path}` : next.url;
  for (const field of ["name", "url", "direct_asset_url"]) {
    if (release.assets.links.some((other) => other !== link && other[field] === next[field])) {
      throw refusal(400, { [field.replace("direct_asset_url", "filepath")]: ["has already been taken"] });
    }
  }
  // The API takes the path but answers only with the address made from it.
  return Object.defineProperty(Object.assign(link, next), "direct_asset_path", {
    value: path,
    writable: true,
  });
}
