import type { Published, RequestStep } from "./forge.ts";
import type { Api } from "./http/api.ts";
import { fitted } from "./notes.ts";

interface Found {
  number?: number;
  iid?: number;
  html_url?: string;
  web_url?: string;
  source_project_id?: number;
  project_id?: number;
}

const FORMS = {
  github: { path: "pulls", update: "PATCH", text: "body", limit: 65_536, from: "head", to: "base" },
  gitlab: {
    path: "merge_requests",
    update: "PUT",
    text: "description",
    limit: 1_048_576,
    from: "source_branch",
    to: "target_branch",
  },
};

/** Opens the request between two branches, or updates the open one. */
export function putRequest(outer: Api, step: RequestStep): Promise<Published & { number: number }> {
  const { kind, id, url } = outer.target;
  const { path, update, text, limit, from, to } = FORMS[kind];
  const branches = { [from]: step.source, [to]: step.target };
  const query: Record<string, string> = kind === "github"
    ? { state: "open", head: `${id.split("/")[0]}:${step.source}`, base: step.target }
    : { state: "opened", ...branches };
  const branchPage = `${url}/${kind === "gitlab" ? "-/" : ""}tree/${encodeURIComponent(step.source)}`;
  const fields = {
    title: step.title,
    [text]: step.description && fitted(step.description, limit, branchPage),
  };
  const expect = [kind === "github" ? "number" : "iid"];

  return outer.retrying(async (api) => {
    // A fork's branch may have the same name.
    const open = (await api.list<Found>(path, query))
      .find((each) => each.source_project_id === each.project_id);
    const found = open
      ? await api.send<Found>(update, `${path}/${open.iid ?? open.number}`, fields, expect)
      : await api.send<Found>("POST", path, { ...branches, ...fields }, expect);
    return {
      url: found.web_url ?? found.html_url ?? url,
      number: found.iid ?? found.number!,
      created: !open,
    };
  });
}
