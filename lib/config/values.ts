import * as v from "valibot";
import { filledText } from "../support/shapes.ts";

/** An optional key. Its description goes into the JSON Schema. */
export function setting<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>>, undefined> {
  return v.optional(described(schema, description));
}

export function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.pipe(schema, v.description(description));
}

export const wholeNumber = v.pipe(
  v.number(),
  v.safeInteger("must be a whole number"),
  v.minValue(0, "must not be negative"),
);

/** A list, of which a lone text is the short form. */
export const oneOrMore = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((value) => [value].flat()),
);

/** `a.b`, or `[a, b]` when a key holds a dot. */
export const keyPath = v.pipe(
  v.union([filledText, v.array(v.string())]),
  v.transform((value) => typeof value === "string" ? value.split(".") : value),
);

export type Data = Record<string, unknown>;

export function isMap(value: unknown): value is Data {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Without the keys that say nothing: undefined values, and empty lists and maps. */
export function withoutEmpty(data: Data): Data {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || typeof value === "object" && Object.keys(value ?? {}).length === 0;
  return Object.fromEntries(Object.entries(data).filter(([, value]) => !isEmpty(value)));
}

export function mapValues<From, To>(
  map: Record<string, From>,
  change: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value)]));
}

/** A section without the settings that a native file has anyway. */
export function withoutDefaults(section: Data, defaults: Data): Data {
  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(defaults[key]);
  return Object.fromEntries(Object.entries(section).filter(differs));
}
