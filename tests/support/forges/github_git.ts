/** GitHub's view of the repository's commits and tags. */
import { oneOf, text } from "./fields.ts";
import { bodyOf, found, invalid } from "./github_answers.ts";
import { Refusal, reply } from "./server.ts";

export function gitRoutes({ git, project }) {
  const unusable = (message) => new Refusal(422, { message });
  return {
    "GET ": () => reply(200, { full_name: project, default_branch: "main", private: true }),
    "GET /commits/:ref*": async (_, { ref }) => {
      const sha = await git.commit(ref);
      if (!sha) throw unusable(`No commit found for SHA: ${ref}`);
      return reply(200, { sha });
    },
    "GET /git/ref/tags/:tag*": async (_, { tag }) =>
      reply(200, { ref: `refs/tags/${tag}`, object: { type: "commit", sha: found(await git.tag(tag)) } }),
    "POST /git/tags": async (call) => {
      const fields = bodyOf(call, "Tag", { tag: text, message: text, object: text, type: oneOf("commit") });
      const sha = await git.tagObject(fields.tag, fields.object, fields.message);
      if (!sha) throw invalid("Tag", { code: "invalid", field: "object" });
      return reply(201, { sha, tag: fields.tag });
    },
    "POST /git/refs": async (call) => {
      const { ref, sha } = bodyOf(call, "Reference", { ref: text, sha: text }, ["ref", "sha"]);
      if (!await git.createRef(ref, sha)) throw unusable("Reference already exists");
      return reply(201, { ref, object: { sha } });
    },
  };
}
