/** The config's JSON Schema, made from the schema that the program itself checks with. */
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { changelogFormats } from "../lib/changelog/table.ts";
import { bumpers } from "../lib/commits/bumpers.ts";
import { LEVELS } from "../lib/commits/commit.ts";
import { conventions } from "../lib/commits/conventions/table.ts";
import { configSchema } from "../lib/config/sections/table.ts";
import { mapValues } from "../lib/config/values.ts";
import { manifestTypes } from "../lib/manifests/table.ts";
import { rules } from "../lib/rules/table.ts";
import { schemes } from "../lib/schemes/table.ts";
import type { Described, Table } from "../lib/support/table.ts";
import { aliases } from "../lib/tags/aliases.ts";

/** Each table, and the ends of the key paths that name its entries. `[]` is a list's item. */
const NAMES: Record<string, [Table<Described>, RegExp]> = {
  alias: [aliases, /\.aliases\[\]$/],
  bumper: [bumpers, /\.bumper(\.type)?$/],
  changelogFormat: [changelogFormats, /^\.changelog\.format$/],
  convention: [conventions, /^\.commits\.convention$/],
  manifestType: [manifestTypes, /\.(manifests\[\]\.type|manifest_type)$/],
  rule: [rules, /\.rules(\.current|\.increment)?\[\](\.type)?$/],
  scheme: [schemes, /\.scheme(\.type)?$/],
};
const LEVEL_PATH = /^\.commits\.(categories|bump_map\w*)\.\*$/;

/** A pattern has no flag for case. */
function inAnyCase(words: readonly string[]): JsonSchema {
  const either = words.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return { type: "string", pattern: `^(${either})$` };
}

/** Editors offer the known names, and any other may be a plugin's. */
function suggesting(table: Table<Described>): JsonSchema {
  const known = table.entries().filter(([name]) => !name.endsWith("WORD"))
    .map(([name, { summary }]) => ({ const: name, description: summary }));
  return { anyOf: [...known, { type: "string", minLength: 1 }] };
}

const DEFINITIONS: Record<string, JsonSchema> = {
  ...mapValues(NAMES, ([table]) => suggesting(table)),
  boolean: { anyOf: [{ type: "boolean" }, inAnyCase(["true", "false", "yes", "no", "on", "off"])] },
  level: { anyOf: [{ enum: [...LEVELS, "none"] }, inAnyCase([...LEVELS, "none"])] },
};

function definitionFor({ type }: JsonSchema, path: string): string | undefined {
  if (type === "boolean") return "boolean";
  if (type !== "string") return undefined;
  return LEVEL_PATH.test(path) ? "level" : Object.keys(NAMES).find((name) => NAMES[name]![1].test(path));
}

function orNull({ description, ...schema }: JsonSchema): JsonSchema {
  if (schema.anyOf) return { description, anyOf: [...schema.anyOf, { type: "null" }] };
  if (!schema.type) return { description, ...schema };
  const type = [schema.type, "null"].flat() as JsonSchema["type"];
  return { description, ...schema, type, enum: schema.enum && [...schema.enum, null] };
}

/** Adds the names, and what `config/check.ts` forgives: a key with no value, a number for text, yes and no. */
function asWritten(schema: JsonSchema, path: string): JsonSchema {
  const name = definitionFor(schema, path);
  if (name) return { description: schema.description, anyOf: [{ $ref: `#/definitions/${name}` }] };
  const { type, anyOf, items, properties, additionalProperties: values, required } = schema;
  const below = (inner: unknown, step: string): JsonSchema => asWritten(inner as JsonSchema, path + step);
  const keys = Object.entries(properties ?? {}).map(([key, inner]) => {
    const written = below(inner, `.${key}`);
    return [key, required?.includes(key) ? written : orNull(written)];
  });
  return {
    ...schema,
    type: type === "string" && !schema.enum ? ["string", "number"] : type,
    anyOf: anyOf?.map((each) => below(each, "")),
    items: items && below(items, "[]"),
    properties: properties && Object.fromEntries(keys),
    additionalProperties: typeof values === "object" ? orNull(below(values, ".*")) : values,
    propertyNames: undefined,
    required: required?.length ? required : undefined,
  };
}

interface Piped {
  pipe?: readonly Piped[];
  description?: string;
}

export function schemaText(): string {
  const converted = toJsonSchema(configSchema, {
    typeMode: "input",
    // These run code, so only the program can apply them.
    ignoreActions: ["check", "every_item", "to_lower_case"],
    // Input mode stops at the first transformation, which comes before a setting's description.
    overrideSchema({ valibotSchema, jsonSchema }): JsonSchema | undefined {
      const { wrapped } = valibotSchema as { wrapped?: Piped };
      const description = wrapped?.pipe?.at(-1)?.description;
      return description ? { ...jsonSchema, description } : undefined;
    },
  });
  const schema = {
    $schema: converted.$schema,
    title: "tagwright's config",
    ...asWritten(converted, ""),
    definitions: DEFINITIONS,
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
