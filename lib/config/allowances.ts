import type { Allowances } from "../commits/checking.ts";
import type { Config } from "./config.ts";
import { DEFAULTS } from "./sections/scm.ts";

/** What a commit message may do, whatever the convention says. */
export function allowancesOf({ commits, scm }: Config): Allowances {
  // A team that words its own release commits can fit them to its convention. Ours fits only one.
  return { ...commits, passesRelease: scm.commit_message === DEFAULTS.commit_message };
}
