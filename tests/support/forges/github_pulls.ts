/** GitHub's pull requests. */
import { flag, oneOf, text, textUpTo } from "./fields.ts";
import { bodyOf, found, invalid, pageOf } from "./github_answers.ts";
import { reply } from "./server.ts";

const FIELDS = { title: text, body: textUpTo(65_536), base: text, maintainer_can_modify: flag };

export function pullRoutes(forge) {
  const owner = forge.project.split("/")[0];
  const byNumber = (number) => found(forge.requests.find((pull) => String(pull.number) === number));
  const select = ({ state = "open", head, base }) =>
    forge.requests.filter((pull) =>
      [pull.state, "all"].includes(state) && (!base || pull.base.ref === base) &&
      // A head without its owner filters nothing.
      (!head?.includes(":") || pull.head.label === head)
    );
  const refuse = (message) => invalid("PullRequest", { code: "custom", message });
  return {
    "GET /pulls": (call) => pageOf(forge, call, select(call.query).toReversed()),
    "GET /pulls/:number": (_, { number }) => reply(200, byNumber(number)),
    "POST /pulls": async (call) => {
      const checks = { ...FIELDS, head: text, draft: flag };
      const fields = bodyOf(call, "PullRequest", checks, ["head", "base", "title"]);
      const head = fields.head.replace(`${owner}:`, "");
      const { base } = fields;
      for (const [field, branch] of Object.entries({ head, base })) {
        if (!await forge.git.branch(branch)) throw invalid("PullRequest", { code: "invalid", field });
      }
      if (head === base || !await forge.git.isAhead(head, base)) {
        throw refuse(`No commits between ${base} and ${head}`);
      }
      const label = `${owner}:${head}`;
      if (select({ head: label, base }).length > 0) {
        throw refuse(`A pull request already exists for ${label}.`);
      }
      const number = forge.requests.length + 1;
      const html_url = `${forge.url}/${forge.project}/pull/${number}`;
      const pull = {
        id: ++forge.lastId,
        number,
        html_url,
        state: "open",
        body: null,
        draft: false,
        ...fields,
      };
      forge.requests.push(
        Object.assign(pull, { head: { ref: head, label }, base: { ref: base }, labels: [] }),
      );
      return reply(201, pull);
    },
    "PATCH /pulls/:number": (call, { number }) => {
      const { base, ...fields } = bodyOf(call, "PullRequest", { ...FIELDS, state: oneOf("open", "closed") });
      return reply(200, Object.assign(byNumber(number), fields, base && { base: { ref: base } }));
    },
    "POST /issues/:number/labels": (call, { number }) => {
      const pull = byNumber(number);
      const { labels } = bodyOf(call, "Label", { labels: Array.isArray }, ["labels"]);
      const names = new Set([...pull.labels.map(({ name }) => name), ...labels]);
      pull.labels = [...names].map((name) => ({ name }));
      return reply(200, pull.labels);
    },
  };
}
