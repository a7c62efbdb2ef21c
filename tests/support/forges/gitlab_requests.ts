/** GitLab's merge requests. */
import { flag, oneOf, text, textUpTo } from "./fields.ts";
import { bodyOf, checked, found, pageOf, refusal } from "./gitlab_answers.ts";
import { reply } from "./server.ts";

const FIELDS = {
  title: textUpTo(255),
  description: textUpTo(1_048_576),
  target_branch: text,
  labels: text,
  remove_source_branch: flag,
  squash: flag,
};
const CHANGES = { ...FIELDS, add_labels: text, state_event: oneOf("close", "reopen") };
const FILTERS = {
  state: oneOf("opened", "closed", "locked", "merged", "all"),
  source_branch: text,
  target_branch: text,
  page: text,
  per_page: text,
};

export function requestRoutes(forge) {
  const byIid = (iid) => found(forge.requests.find((request) => String(request.iid) === iid));
  const select = ({ state = "all", source_branch, target_branch }) =>
    forge.requests.filter((request) =>
      [request.state, "all"].includes(state) && [request.source_branch, undefined].includes(source_branch) &&
      [request.target_branch, undefined].includes(target_branch)
    );
  return {
    "GET /merge_requests": (call) => pageOf(forge, call, select(checked(call.query, FILTERS)).toReversed()),
    "GET /merge_requests/:iid": (_, { iid }) => reply(200, byIid(iid)),
    "POST /merge_requests": async (call) => {
      const fields = bodyOf(call, { ...FIELDS, source_branch: text }, [
        "source_branch",
        "target_branch",
        "title",
      ]);
      for (const field of ["source_branch", "target_branch"]) {
        if (!await forge.git.branch(fields[field])) throw refusal(422, { [field]: ["does not exist"] });
      }
      if (fields.source_branch === fields.target_branch) throw refusal(422, ["The branches must differ"]);
      const [open] = select({ ...fields, state: "opened" });
      if (open) {
        throw refusal(409, [`Another open merge request already exists for this branch: !${open.iid}`]);
      }
      const iid = forge.requests.length + 1;
      const web_url = `${forge.url}/${forge.project}/-/merge_requests/${iid}`;
      const project = { project_id: +forge.projectId, source_project_id: +forge.projectId };
      const blank = { id: ++forge.lastId, iid, web_url, state: "opened", description: null, labels: [] };
      forge.requests.push(change({ ...blank, ...project }, fields));
      return reply(201, forge.requests.at(-1));
    },
    "PUT /merge_requests/:iid": (call, { iid }) => reply(200, change(byIid(iid), bodyOf(call, CHANGES))),
  };
}

function change(request, { labels, add_labels, state_event, ...fields }) {
  const names = [...labels?.split(",") ?? request.labels, ...add_labels?.split(",") ?? []];
  request.labels = [...new Set(names.map((name) => name.trim()).filter(Boolean))];
  if (state_event) request.state = state_event === "close" ? "closed" : "opened";
  return Object.assign(request, fields);
}
