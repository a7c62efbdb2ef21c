import * as v from "valibot";
import { badInput, type UserError } from "../support/errors.ts";
import { filledText } from "../support/shapes.ts";

export interface PluginFile {
  /** As the config spells it. */
  name: string;
  path: string;
  url: string;
}

const LIMIT_SECONDS = 60;

export const method = v.function();

export const oneLine = v.pipe(filledText, v.regex(/^\P{Cc}*$/u, "must be one line"));

/** `null` counts as nothing too, as that is what a failed match gives. */
export function orNothing<Value>(
  schema: v.GenericSchema<unknown, Value>,
): v.GenericSchema<unknown, Value | undefined> {
  return v.pipe(v.nullish(schema), v.transform((value) => value ?? undefined));
}

/** Anything can be thrown, and some of Deno's messages carry colours, an excerpt or a trace. */
export function textOfThrown(thrown: unknown): string {
  const text = thrown instanceof Error ? String(thrown.message) : Deno.inspect(thrown);
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "").replace(/\n(?:\s+at |\s+\||\n).*/s, "");
}

function described(issue: v.BaseIssue<unknown>, whole: string): string {
  const subject = v.getDotPath(issue) ?? whole;
  if (issue.message.startsWith("must ")) return `${subject} ${issue.message}`;
  if (issue.expected === "never") return `${subject} is not a known key`;
  if (issue.path && issue.received === "undefined") return `${subject} is missing`;
  return `${subject} must be ${issue.expected}, not ${issue.received.slice(0, 80)}`;
}

/** The only way to one of a plugin's objects. Whatever goes wrong there becomes an error that names the plugin. */
export class Guard {
  constructor(
    private readonly file: PluginFile,
    private readonly label: string,
    private readonly given: unknown,
  ) {}

  /** `problem` follows the object's name. */
  fault(problem: string, label: string = this.label): UserError {
    return badInput({
      code: "bad-plugin",
      problem: `In the plugin ${this.file.name}, ${label} ${problem}`,
      place: { path: this.file.path },
      next: "Correct the plugin; docs/plugins.md says what each part takes and returns",
    });
  }

  /** The object's own data. */
  read<Value>(schema: v.GenericSchema<unknown, Value>): Value {
    // These have no wrong key, so they would pass for an object that adds nothing.
    const kind = [Promise, Array, Map].find((each) => this.given instanceof each);
    if (kind) throw this.fault(`has the wrong shape: it must be a plain object, not ${kind.name}`);
    return this.#checked(this.given, schema, this.label, "it");
  }

  /** The guard of an item in one of the object's lists. */
  item(key: string, index: number): Guard {
    const list = (this.given as Record<string, unknown[]>)[key]!;
    return new Guard(this.file, `${this.label}.${key}.${index}`, list[index]);
  }

  call<Value>(key: string, args: unknown[], schema: v.GenericSchema<unknown, Value>): Value {
    const label = `${this.label}.${key}`;
    const result = this.#invoke(key, args, label);
    if (!(result instanceof Promise)) return this.#checked(result, schema, label, "its result");
    result.catch(() => {});
    throw this.fault("must not be async", label);
  }

  /** Calls a function that may be async. Without the limit, a promise that never settles would crash Deno. */
  async settle<Value>(
    key: string,
    args: unknown[],
    schema: v.GenericSchema<unknown, Value>,
    label = `${this.label}.${key}`,
  ): Promise<Value> {
    const pending = this.#invoke(key, args, label);
    const late = Promise.withResolvers<never>();
    const timer = setTimeout(
      () => late.reject(new Error(`no answer in ${LIMIT_SECONDS} seconds`)),
      LIMIT_SECONDS * 1000,
    );
    const result = await Promise.race([pending, late.promise])
      .catch((thrown) => Promise.reject(this.#failure(thrown, label)))
      .finally(() => clearTimeout(timer));
    return this.#checked(result, schema, label, "its result");
  }

  #invoke(key: string, args: unknown[], label: string): unknown {
    try {
      return (this.given as Record<string, (...args: unknown[]) => unknown>)[key]!(...args);
    } catch (thrown) {
      throw this.#failure(thrown, label);
    }
  }

  #checked<Value>(
    value: unknown,
    schema: v.GenericSchema<unknown, Value>,
    label: string,
    whole: string,
  ): Value {
    let result;
    try {
      result = v.safeParse(schema, value, { abortEarly: true });
    } catch (thrown) {
      // A getter is the plugin's code too.
      throw this.#failure(thrown, label);
    }
    if (result.success) return result.output;
    throw this.fault(`has the wrong shape: ${described(result.issues[0], whole)}`, label);
  }

  #failure(thrown: unknown, label: string): UserError {
    const { name, path, url } = this.file;
    const after = thrown instanceof Error ? thrown.stack?.split(`${url}:`)[1] : undefined;
    const text = textOfThrown(thrown).replaceAll(url, name);
    return badInput({
      code: "plugin-failed",
      problem: `In the plugin ${name}, ${label} failed: ${
        text.replace(/, run again with the --allow-import flag/, "")
      }`,
      place: { path, line: parseInt(after ?? "") || undefined },
      next: /--no-(?:remote|npm)|--allow-import/.test(text)
        ? "A plugin imports only files and node: modules. Copy the module into the repository"
        : "Correct the plugin, or pass --no-plugins if the config names none of its entries",
    });
  }
}
