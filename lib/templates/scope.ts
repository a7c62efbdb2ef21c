import type { Dict } from "./values.ts";

/** Renders a part of a template. */
export type Body = (scope: Scope) => string;

/** What a template shares with those that it extends. */
export interface Family {
  /** Each block's versions, the child's first. */
  blocks: Map<string, Body[]>;
  parent?: Body;
}

export class Scope {
  constructor(readonly outer: Scope | undefined, readonly family: Family, readonly names: Dict = new Map()) {}

  get(name: string): unknown {
    return this.names.has(name) ? this.names.get(name) : this.outer?.get(name);
  }

  inner(): Scope {
    return new Scope(this, this.family);
  }

  /** For another template, which has blocks of its own. */
  apart(): Scope {
    return new Scope(this, { blocks: new Map() });
  }

  globals(): Scope {
    return this.outer?.globals() ?? this;
  }
}

/** A tag that prints nothing. */
export function silent(work: (scope: Scope) => unknown): Body {
  return (scope) => {
    work(scope);
    return "";
  };
}
