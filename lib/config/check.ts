import * as v from "valibot";
import { badInput, type Place, type Problem, type UserError } from "../support/errors.ts";
import { relative } from "../support/paths.ts";
import { report } from "../support/report.ts";
import { nearest, suggestion } from "../support/suggest.ts";
import { type Data, isMap } from "./values.ts";

export type KeyPath = readonly (string | number)[];

export interface Checking {
  placeAt(path: KeyPath): Place | undefined;
  onUnknownKey(problem: Problem): void;
}

/** The parts of a valibot schema that the walk follows. */
interface Shape {
  type: string;
  expects: string;
  wrapped?: Shape;
  entries?: Record<string, Shape>;
  item?: Shape;
  value?: Shape;
  options?: readonly Shape[];
}

const BOOLEANS = new Map(
  Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }),
);

const KINDS: Record<string, string> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  Array: "a list",
  Object: "a map of keys",
};

/** The data as the schema gives it, read as people write it. Throws `bad-config`. */
export function checkData<Output>(
  schema: v.GenericSchema<unknown, Output>,
  data: unknown,
  checking: Checking,
): Output {
  const result = v.safeParse(schema, new Tidier(schema, checking).tidy(schema, data, []));
  if (result.success) return result.output;
  throw explain(result.issues[0], [], checking);
}

export function spell(path: KeyPath): string {
  return path.map((step, at) => typeof step === "number" ? `[${step}]` : at ? `.${step}` : step).join("");
}

function fits({ type }: Shape, value: unknown): boolean {
  if (type === "array") return Array.isArray(value);
  return type === "strict_object" || type === "record" ? isMap(value) : typeof value !== "object";
}

/** Every key that is reached through maps alone, as a path. */
function keysBelow(shape: Shape): string[][] {
  return Object.entries((shape.wrapped ?? shape).entries ?? {})
    .flatMap(([key, inner]) => [[key], ...keysBelow(inner).map((rest) => [key, ...rest])]);
}

/** Drops nulls and unknown keys, and reads a scalar as the kind that its key takes. */
class Tidier {
  constructor(readonly root: Shape, readonly checking: Checking) {}

  tidy(shape: Shape, value: unknown, path: KeyPath): unknown {
    if (shape.wrapped) return this.tidy(shape.wrapped, value, path);
    if (shape.type === "union") {
      const option = shape.options?.find((each) => fits(each, value));
      if (option) return this.tidy(option, value, path);
      throw wrongKind(path, shape.expects, value, this.checking);
    }
    if (shape.type === "string" && typeof value === "number") return String(value);
    if (shape.type === "boolean" && typeof value === "string") {
      return BOOLEANS.get(value.toLowerCase()) ?? value;
    }
    if (shape.item && Array.isArray(value)) {
      return value.flatMap((item, at) => item === null ? [] : [this.tidy(shape.item!, item, [...path, at])]);
    }
    if (!shape.entries && !shape.value) return value;
    // valibot would take a list for a map whose keys are numbers.
    if (Array.isArray(value)) throw wrongKind(path, "Object", value, this.checking);
    return isMap(value) ? this.#map(shape, value, path) : value;
  }

  #map(shape: Shape, map: Data, path: KeyPath): Data {
    const kept: [string, unknown][] = [];
    for (const [key, given] of Object.entries(map)) {
      const inner = shape.value ?? (Object.hasOwn(shape.entries!, key) ? shape.entries![key] : undefined);
      // A name with nothing under it, such as a stage's, still declares that name.
      const value = given ?? (shape.value?.entries ? {} : undefined);
      if (!inner) this.checking.onUnknownKey(this.#unknown([...path, key], Object.keys(shape.entries!)));
      else if (value !== undefined) kept.push([key, this.tidy(inner, value, [...path, key])]);
    }
    return Object.fromEntries(kept);
  }

  #unknown(path: KeyPath, known: string[]): Problem {
    const key = String(path.at(-1));
    const homes = keysBelow(this.root).filter((other) => other.at(-1) === key).map(spell);
    const misplaced = homes.length > 0 && (path.length === 1 || !nearest(key, known));
    return {
      code: "unknown-key",
      problem: `Unknown key "${spell(path)}"`,
      place: this.checking.placeAt(path),
      next: misplaced ? `Did you mean "${homes.join('" or "')}"?` : suggestion(key, known),
    };
  }
}

function badConfig(path: KeyPath, fault: string, next: string, checking: Checking): UserError {
  const subject = path.length ? `"${spell(path)}"` : "The config";
  return badInput({
    code: "bad-config",
    problem: `${subject} ${fault}`,
    place: checking.placeAt(path),
    next,
  });
}

function wrongKind(path: KeyPath, expected: string, found: unknown, checking: Checking): UserError {
  const wanted = expected.replace(/\w+/g, (kind) => KINDS[kind] ?? kind).replace(/[()]/g, "").replaceAll(
    "|",
    "or",
  );
  const shown = Array.isArray(found) ? "a list" : isMap(found) ? "a map" : JSON.stringify(found).slice(0, 80);
  const next = wanted === "a list" && typeof found === "string"
    ? `Put it in brackets: [${shown}]`
    : wanted === "text"
    ? "Write one value, in quotes"
    : 'Correct it; "tagwright init --dry-run" shows the form of a config';
  return badConfig(path, `must be ${wanted}, not ${shown}`, next, checking);
}

function explain(issue: v.BaseIssue<unknown>, above: KeyPath, checking: Checking): UserError {
  const path = [...above, ...issue.path?.map(({ key }) => key as string | number) ?? []];
  // Of a union's options, the one that got inside the value is the one that was meant.
  const inner = issue.issues?.find((each) => each.path || each.kind === "validation");
  if (inner) return explain(inner, path, checking);
  if (issue.kind === "validation") {
    return badConfig(path, issue.message, "Correct it, or leave it out", checking);
  }
  if (issue.input === undefined) return badConfig(path, "is missing", `Add "${path.at(-1)}"`, checking);
  if (issue.type !== "picklist") return wrongKind(path, issue.expected ?? "", issue.input, checking);
  const choices = issue.expected?.match(/(?<=")[\w-]+(?=")/g) ?? [];
  const fault = `must be ${choices.join(" or ")}, not ${JSON.stringify(issue.input).slice(0, 80)}`;
  return badConfig(path, fault, suggestion(String(issue.input), choices), checking);
}

/** The `onUnknownKey` for another tool's file. Its path is shown from `cwd`, where that is given. */
export function warnOfKey({ problem, place, next }: Problem, cwd?: string): void {
  const { path, line } = place!;
  report.warn(
    `${problem} at ${cwd ? relative(cwd, path) : path}${line ? `:${line}` : ""} is ignored. ${next}`,
  );
}
