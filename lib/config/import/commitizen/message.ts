import { literal, PLACEHOLDER } from "../../../support/placeholders.ts";

const NATIVE_NAMES = new Map([["current_version", "${previous_version}"], ["new_version", "${version}"]]);

/** A `bump_message` as a native `commit_message`. Any other name stays text, even one that we could fill. */
export function commitizenMessage(template: string): string {
  return template.replace(
    PLACEHOLDER,
    (whole, dollar?: string, braced?: string, bare?: string) =>
      dollar ? whole : NATIVE_NAMES.get(braced ?? bare!) ?? literal(whole),
  );
}
