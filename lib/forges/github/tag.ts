import { externalFailure } from "../../support/errors.ts";
import type { ReleaseStep } from "../forge.ts";
import type { Api } from "../http/api.ts";

/** Left alone, GitHub makes a missing tag of the default branch's tip, and never with a message. */
export async function prepareTag(api: Api, { tag, ref, tagMessage }: ReleaseStep): Promise<void> {
  if (ref && !tagMessage) return;
  if (await api.find(`git/ref/tags/${tag.split("/").map(encodeURIComponent).join("/")}`)) return;
  if (!ref) {
    throw externalFailure({
      code: "tag-not-pushed",
      problem: `GitHub has no tag "${tag}" in ${api.target.project}`,
      next: "Push the tag first, or pass --ref to have it made",
    });
  }
  type Made = { sha: string };
  const object = /^[\da-f]{40}$/.test(ref)
    ? ref
    : (await api.send<Made>("GET", `commits/${encodeURIComponent(ref)}`, undefined, ["sha"])).sha;
  const fields = { tag, message: tagMessage, object, type: "commit" };
  const { sha } = await api.send<Made>("POST", "git/tags", fields, ["sha"]);
  await api.send("POST", "git/refs", { ref: `refs/tags/${tag}`, sha });
}
