import type { Scheme, Version } from "../schemes/scheme.ts";
import type { TagRef } from "./versions.ts";

export interface AliasMove {
  name: string;
  /** `keep` leaves it on a higher version, and `done` means that it is already there. */
  action: "move" | "keep" | "done";
  /** The version that it points at now, where that is known. */
  from?: string;
  /** What its ref holds now, or empty. The push replaces only this. */
  lease: string;
}

export interface AliasTarget {
  version: Version;
  /** Undefined for a commit that is yet to be made. */
  commit: string | undefined;
  force: boolean;
}

export interface AliasFacts {
  scheme: Scheme;
  refs: readonly TagRef[];
  /** The highest version that each commit carries. */
  carried: ReadonlyMap<string, Version>;
}

/** People pin an alias to get the newest of its line, so only `force` takes one to a lower version. */
export function decideMoves(names: readonly string[], target: AliasTarget, facts: AliasFacts): AliasMove[] {
  return [...new Set(names)].map((name) => {
    const ref = facts.refs.find((each) => each.name === name);
    if (!ref) return { name, action: "move", lease: "" };
    const carried = facts.carried.get(ref.commit);
    const isAhead = carried !== undefined && facts.scheme.compare(carried, target.version) > 0;
    const action = ref.commit === target.commit ? "done" : isAhead && !target.force ? "keep" : "move";
    return { name, action, from: carried?.text, lease: ref.object };
  });
}
