import { checkMessage } from "../commits/checking.ts";
import { shortId, subjectOf } from "../commits/commit.ts";
import type { RuleContext, Verdict } from "./rule.ts";

const MOST_LISTED = 20;

export async function checkCommits({ newCommits }: RuleContext): Promise<Verdict> {
  const { commits, scope, convention, config, allowed } = await newCommits();
  const faults = commits.toReversed().flatMap(({ id, message }) => {
    const rejection = checkMessage(message, convention, allowed);
    if (!rejection) return [];
    return `${shortId(id)} ${JSON.stringify(subjectOf(message).slice(0, 72))}: ${rejection.problem}`;
  });
  const all = `${commits.length} ${commits.length === 1 ? "commit" : "commits"} ${scope}`;
  const name = `the convention "${config.convention}"`;
  if (faults.length === 0) return { passed: true, message: `Checked ${all} against ${name}` };
  const more = faults.length - MOST_LISTED;
  return {
    passed: false,
    message: `${faults.length} of ${all} ${faults.length === 1 ? "breaks" : "break"} ${name}`,
    details: [...faults.slice(0, MOST_LISTED), ...more > 0 ? [`and ${more} more`] : []],
    fix: 'Reword with "git commit --amend" or "git rebase -i"; "tagwright example" shows a right message',
  };
}
