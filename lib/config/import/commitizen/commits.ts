import { badInput } from "../../../support/errors.ts";
import { type Data, withoutEmpty } from "../../values.ts";
import { builtIn, STYLES } from "./names.ts";
import { nativeQuestion } from "./questions.ts";
import { checkPattern, type Reading } from "./reading.ts";
import type { Given } from "./schema.ts";

type Custom = NonNullable<Given["customize"]>;

/** The native `commits`. `convention` is what a flag has put in place of the file's style. */
export async function commitsOf(reading: Reading, chosen?: string): Promise<Data> {
  const { given, placeAt } = reading;
  const convention = chosen ?? builtIn(STYLES, given.name || "cz_conventional_commits", {
    kind: "style",
    key: '"name"',
    place: placeAt(["name"]),
  });
  const custom: Custom | undefined = convention === STYLES.cz_customize ? given.customize : {};
  if (!custom) {
    throw badInput({
      code: "bad-config",
      variant: "customize",
      problem: 'The style cz_customize needs "customize", which is missing',
      place: placeAt(["name"]),
      next: "Add that section, with keys such as schema_pattern, bump_pattern and bump_map",
    });
  }
  await checkPatterns(reading, given, []);
  await checkPatterns(reading, custom, ["customize"]);
  return {
    ...withoutEmpty({
      convention,
      schema_pattern: custom.schema_pattern,
      bump_pattern: custom.bump_pattern || given.bump_pattern || undefined,
      bump_map: custom.bump_map ?? given.bump_map,
      bump_map_major_version_zero: custom.bump_map_major_version_zero ?? given.bump_map_major_version_zero,
      questions: custom.questions?.flatMap(nativeQuestion),
      message_template: custom.message_template,
      example: custom.example,
      schema: custom.schema,
      info: custom.info,
      info_path: custom.info_path || undefined,
      allow_abort: given.allow_abort,
      message_length_limit: given.message_length_limit,
      retry_after_failure: given.retry_after_failure,
      always_signoff: given.always_signoff,
      breaking_change_exclamation_in_title: given.breaking_change_exclamation_in_title,
      use_shortcuts: given.use_shortcuts,
    }),
    // An empty list lets no prefix through.
    allowed_prefixes: given.allowed_prefixes,
  };
}

async function checkPatterns(reading: Reading, keys: Custom, above: string[]): Promise<void> {
  for (const key of ["schema_pattern", "bump_pattern"] as const) {
    await checkPattern(reading, keys[key], [...above, key]);
  }
  for (const key of ["bump_map", "bump_map_major_version_zero"] as const) {
    for (const pattern of Object.keys(keys[key] ?? {})) {
      await checkPattern(reading, pattern, [...above, key, pattern]);
    }
  }
}
