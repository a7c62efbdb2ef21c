import type { Version } from "../schemes/scheme.ts";
import { refusal } from "../support/errors.ts";
import type { Context } from "./context.ts";

/**
 * Refuses where the version's tag has a `v` that the formats lack, or the other way
 * round. Going on would count released commits again, or start a second series of tags.
 */
export async function checkTagSpelling({ project, repo }: Context, version: Version): Promise<void> {
  const { tagging: { formats }, scheme } = project;
  const text = version.text.replace(/^v/i, "");
  const spellings = [text, scheme.print(version)].map((each) => ({ ...version, text: each }));
  const expected = formats.flatMap((format) => spellings.map((each) => format.tagOf(each)));
  const names = new Set((await repo().tags()).map(({ name }) => name));
  if (expected.some((name) => names.has(name))) return;
  const near = expected.flatMap((name) => [name.replace(text, `v${text}`), name.replace(`v${text}`, text)]);
  const found = [...near, text, `v${text}`, `V${text}`].find((name) => names.has(name));
  if (!found) return;
  const format = found.replace(text, "$${version}");
  throw refusal({
    code: "tag-format-mismatch",
    problem: `${text} is tagged ${found}, but the tag format spells it ${expected[0]}`,
    next: `Set tag_format to "${format}", or add that to legacy_tag_formats`,
  });
}
