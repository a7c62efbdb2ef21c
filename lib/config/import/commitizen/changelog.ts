import { type Data, withoutEmpty } from "../../values.ts";
import { builtIn, STYLES } from "./names.ts";
import { checkPattern, type Reading } from "./reading.ts";

const FORMATS = { markdown: "markdown", restructuredtext: "rst", asciidoc: "asciidoc", textile: "textile" };

/** The native `changelog`. A style's own defaults are left to the writer, which knows the convention. */
export async function changelogOf(reading: Reading, convention: unknown): Promise<Data> {
  const { given, placeAt } = reading;
  const custom = convention === STYLES.cz_customize ? given.customize ?? {} : {};
  for (const key of ["changelog_pattern", "commit_parser"] as const) {
    await checkPattern(reading, custom[key], ["customize", key]);
  }
  const format = given.changelog_format
    ? builtIn(FORMATS, given.changelog_format, {
      kind: "format",
      key: '"changelog_format"',
      place: placeAt(["changelog_format"]),
    })
    : undefined;
  // As in Commitizen, an empty setting is no setting.
  const grouping = ({ change_type_map, change_type_order }: typeof custom): Data =>
    withoutEmpty({ change_type_map, change_type_order });
  return withoutEmpty({
    style: "commitizen",
    path: given.changelog_file || undefined,
    format,
    incremental: given.changelog_incremental ?? false,
    start_rev: given.changelog_start_rev || undefined,
    merge_prerelease: given.changelog_merge_prerelease,
    pattern: custom.changelog_pattern || undefined,
    commit_parser: custom.commit_parser || undefined,
    ...grouping(custom),
    ...grouping(given),
    template: given.template || undefined,
    extras: given.extras,
    ignored_tag_formats: given.ignored_tag_formats?.filter(Boolean),
  });
}
