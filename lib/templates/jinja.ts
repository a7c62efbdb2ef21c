/** Users' Jinja templates, with Jinja2's meaning. The only module of this folder that others import, lazily. */
import { badInput } from "../support/errors.ts";
import { Runaway, spend, startBudget, TemplateError } from "./limits.ts";
import type { Find } from "./linking.ts";
import { range } from "./members.ts";
import { type Body, Scope } from "./scope.ts";
import { parseTemplate } from "./statements.ts";
import { Tokens } from "./tokens.ts";
import { type Callable, type Dict, Namespace, numberOf, pairsOf } from "./values.ts";

export interface JinjaRequest {
  /** What errors call the template: its path, or its setting. */
  name: string;
  source: string;
  /** `null` is None. A Map keeps its order and may have any key. A template changes only a copy. */
  data: Record<string, unknown>;
  trimBlocks: boolean;
  /** The text of a template that is included, imported or extended. Without it there are none. */
  load?(name: string): string | undefined;
}

const dict = ([given]: unknown[], named: Dict): Dict =>
  new Map([...given ? pairsOf(given) as [unknown, unknown][] : [], ...named]);

const GLOBALS: Record<string, Callable> = {
  dict,
  joiner: ([separator = ", "]) => {
    let calls = 0;
    return () => calls++ ? separator : "";
  },
  namespace: (args, named) => new Namespace(dict(args, named)),
  range: (args) => {
    const [start, end, step = 1] = args.length > 1 ? args : [0, args[0]];
    return range(numberOf(start), numberOf(end), numberOf(step));
  },
};

function copied(value: unknown, size: { values: number }): unknown {
  size.values += typeof value === "string" ? 1 + value.length / 100 : 1;
  if (typeof value === "function") return undefined;
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map((item) => copied(item, size));
  const copy: Dict = new Map();
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    copy.set(key, copied(item, size));
  }
  return copy;
}

function render({ name, source, data, trimBlocks, load }: JinjaRequest): string {
  const others = new Map<string, Body | undefined>();
  const parse = (path: string, text: string): Body => parseTemplate(new Tokens(path, text, trimBlocks), find);
  const find: Find = (path) => {
    if (!others.has(path)) {
      spend(1000);
      const text = load?.(path);
      others.set(path, text === undefined ? undefined : parse(path, text));
    }
    return others.get(path);
  };
  const size = { values: 0 };
  const names = copied(data, size) as Dict;
  const family = { blocks: new Map() };
  const globals = new Scope(undefined, family, new Map(Object.entries(GLOBALS)));
  startBudget(size.values);
  return parse(name, source)(new Scope(globals, family, names));
}

export function renderJinja(request: JinjaRequest): Promise<string> {
  return explained(request.name, () => render(request));
}

/** Refuses a template whose syntax is wrong, without running it. */
export async function checkJinja({ name, source }: Pick<JinjaRequest, "name" | "source">): Promise<void> {
  await explained(name, () => parseTemplate(new Tokens(name, source, false), () => undefined));
}

function explained<T>(path: string, work: () => T): Promise<T> {
  return Promise.try(work).catch((error) => {
    if (!(error instanceof TemplateError)) throw error;
    const place = error.place ?? { path };
    throw badInput(
      error instanceof Runaway
        ? {
          code: "runaway-template",
          problem: `The template was stopped, because ${error.message}`,
          place,
          next: "Look for a loop, a repetition or a macro that calls itself without end",
        }
        : {
          code: "bad-template",
          problem: error.message,
          place,
          next: "Correct the template, which is written in Jinja",
        },
    );
  });
}
