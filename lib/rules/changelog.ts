import { sectionOf } from "../changelog/sections.ts";
import { quoteVersion } from "../schemes/parse.ts";
import type { RuleContext, Verdict } from "./rule.ts";

export async function checkChangelog({ scheme, declared, changelog }: RuleContext): Promise<Verdict> {
  const { path, name, format, text } = await changelog();
  const written = declared.text.trim();
  const version = scheme.parse(written);
  // A manifest's 1.0.0-RC1 is a changelog's 1.0.0rc1.
  const spellings = [written, ...version ? [scheme.print(version)] : []].filter(Boolean);
  const wanted = `section for ${quoteVersion(written)}`;
  if (text && spellings.some((spelling) => sectionOf(text, spelling, format))) {
    return { passed: true, message: `${name} has a ${wanted}` };
  }
  return {
    passed: false,
    message: text === undefined ? `There is no ${name}, so no ${wanted}` : `${name} has no ${wanted}`,
    place: text === undefined ? undefined : { path },
    fix: version
      ? `Write one, or run "tagwright changelog --version ${version.text}"`
      : "Correct the version",
  };
}
