import { type Part, type Selector, TemplateFault } from "./template.ts";

/** A `Map` keeps its keys' order. `undefined` is what is missing. */
export type Value = undefined | string | number | boolean | Value[] | Map<string, Value> | Fields;
/** A function stands for a value that is costly and seldom asked for. */
export type Fields = { [name: string]: Value | (() => Value) };

const DEEPEST_LOOP = 4;
const MOST_STEPS = 10_000_000;
const LONGEST_OUTPUT = 64_000_000;

function forced(field: Fields[string]): Value {
  return typeof field === "function" ? field() : field;
}

function step(value: Value, key: string | number): Value {
  if (key === "it") return value;
  if (typeof value !== "object") return undefined;
  if (Array.isArray(value)) return typeof key === "number" ? value[key] : undefined;
  if (typeof key === "number") return undefined;
  return value instanceof Map ? value.get(key) : Object.hasOwn(value, key) ? forced(value[key]) : undefined;
}

function select(scope: Value, selector: Selector): Value {
  return selector.reduce(step, scope);
}

function itemsOf(value: Value): Value[] {
  if (typeof value !== "object") return [];
  if (Array.isArray(value)) return value;
  return value instanceof Map
    ? [...value]
    : Object.entries(value).map(([name, field]) => [name, forced(field)]);
}

function isTrue(value: Value): boolean {
  if (typeof value !== "object") return value === 0 || Boolean(value);
  return (value instanceof Map ? value.size : (Array.isArray(value) ? value : Object.keys(value)).length) > 0;
}

function printed(value: Value): string {
  if (typeof value !== "object") return String(value ?? "");
  return JSON.stringify(value, (_, field) => {
    const inner = forced(field);
    return inner instanceof Map ? Object.fromEntries(inner) : inner;
  });
}

/** Throws a `TemplateFault` past a limit. */
export function renderTemplate(template: Part[], data: Value): string {
  const pieces: string[] = [];
  let [steps, length] = [0, 0];

  function spend(part: Part, work: number): void {
    steps += work;
    if (steps <= MOST_STEPS && length <= LONGEST_OUTPUT) return;
    const excess = steps > MOST_STEPS ? `${MOST_STEPS} steps` : `${LONGEST_OUTPUT} characters`;
    throw new TemplateFault(part.at, `it was stopped after ${excess}`, "Make its loops do less");
  }

  function write(part: Part, text: string): void {
    length += text.length;
    spend(part, 1);
    if (text) pieces.push(text);
  }

  function run(parts: Part[], scope: Value, loops: number): void {
    for (const part of parts) {
      if (part.kind === "text") {
        write(part, part.text);
        continue;
      }
      spend(part, part.selector.length);
      const value = select(scope, part.selector);
      if (part.kind === "print") write(part, printed(value));
      else if (part.kind === "if") run(isTrue(value) ? part.body : part.otherwise ?? [], scope, loops);
      else if (loops === DEEPEST_LOOP) {
        throw new TemplateFault(part.at, `loops are nested more than ${DEEPEST_LOOP} deep`, "Nest fewer");
      } else {
        const items = itemsOf(value);
        spend(part, items.length);
        for (const item of items) run(part.body, item, loops + 1);
      }
    }
  }

  run(template, data, 0);
  return pieces.join("");
}
