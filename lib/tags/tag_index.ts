import { type Tagging, type TagRef, type VersionTag, versionTags } from "./versions.ts";

/** Sorts one list of tags out among many packages, so that each parses only those that start and end like its own. */
class TagIndex {
  /** By the lengths of a format's two ends, then by the text of those ends. */
  readonly #groups = new Map<string, Map<string, TagRef[]>>();
  readonly #read = new Map<Tagging, VersionTag[]>();

  constructor(readonly refs: readonly TagRef[]) {}

  /** As `versionTags`, parsed once. The tags are sorted out first only where many packages share them. */
  of(tagging: Tagging, isShared = true): VersionTag[] {
    if (!this.#read.has(tagging)) {
      this.#read.set(tagging, versionTags(isShared ? this.#likely(tagging) : this.refs, tagging));
    }
    return [...this.#read.get(tagging)!];
  }

  #likely({ formats }: Tagging): TagRef[] {
    return [...new Set(formats.flatMap((format) => this.#framedBy(format.prefixed("\0"))))];
  }

  #framedBy(frame: string): TagRef[] {
    const start = frame.indexOf("\0");
    const end = frame.length - start - 1;
    const key = `${start} ${end}`;
    if (!this.#groups.has(key)) {
      const frameOf = ({ name }: TagRef): string =>
        `${name.slice(0, start)}\0${name.slice(name.length - end)}`;
      this.#groups.set(key, Map.groupBy(this.refs, frameOf));
    }
    return this.#groups.get(key)!.get(frame) ?? [];
  }
}

const indexes = new WeakMap<readonly TagRef[], TagIndex>();

/** The index of a list that no longer changes. */
export function indexOf(refs: readonly TagRef[]): TagIndex {
  return indexes.get(refs) ?? indexes.set(refs, new TagIndex(refs)).get(refs)!;
}
