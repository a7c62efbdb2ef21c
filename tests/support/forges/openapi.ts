/** Checks a request against GitHub's own description of its API. */
import { description } from "./description.ts";
import { isObject } from "./fields.ts";

const TYPES = {
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  number: (value) => typeof value === "number",
  integer: Number.isInteger,
  array: Array.isArray,
  object: isObject,
};

const resolved = (node) => node.$ref?.split("/").slice(1).reduce((at, key) => at[key], description) ?? node;

/** Those with the fewest parameters first, so that `/releases/latest` is not taken for `/releases/{id}`. */
const OPERATIONS = Object.entries(description.paths)
  .sort(([a], [b]) => a.split("{").length - b.split("{").length)
  .flatMap(([template, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ template, method, operation }))
  );

/** What is wrong with a call, if anything. `path` is without the API's root. */
export function departures({ method, query, body, file }, path, { isUpload = false } = {}) {
  for (const { template, operation } of OPERATIONS.filter((each) => each.method === method.toLowerCase())) {
    if (!path.startsWith(template.split("{")[0]) || Boolean(operation.servers) !== isUpload) continue;
    const parameters = (operation.parameters ?? []).map(resolved);
    const found = patternOf(template, parameters).exec(path);
    if (!found) continue;
    return [
      ...parameterFaults("path", { ...found.groups }, parameters),
      ...parameterFaults("query", query, parameters),
      ...bodyFaults(operation.requestBody, body, file),
    ];
  }
  return ["there is no such operation"];
}

function patternOf(template, parameters) {
  const group = (_, name) => {
    const spans = parameters.find((parameter) => parameter.name === name)?.["x-multi-segment"];
    return `(?<${name.replaceAll("-", "_")}>${spans ? ".*[^/]" : "[^/]+"})`;
  };
  return new RegExp(`^${template.replace(/\{(.+?)\}/g, group)}$`);
}

function parameterFaults(place, given, all) {
  const parameters = all.filter((parameter) => parameter.in === place);
  const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, resolved(schema)]));
  const required = parameters.filter((parameter) => parameter.required).map(({ name }) => name);
  const typed = Object.entries(given).map(([name, text]) => {
    const isLiteral = ["integer", "boolean"].includes(properties[name]?.type) &&
      /^([1-9]\d*|true|false)$/.test(text);
    return [name, isLiteral ? JSON.parse(text) : text];
  });
  return faults(Object.fromEntries(typed), { properties, required }, place);
}

function bodyFaults(expected, body, file) {
  if (!file.size) return expected?.required ? ["the body is missing"] : [];
  if (!expected) return ["the operation takes no body"];
  const json = expected.content["application/json"];
  return json ? faults(body, json.schema, "body") : [];
}

/** The part of JSON Schema that these operations use. A field that the schema does not name is a fault. */
function faults(value, node, at) {
  const { type, nullable, properties, required = [], items, oneOf, anyOf, enum: choices } = resolved(node);
  if (value === null && nullable) return [];
  const forms = (oneOf ?? anyOf)?.map((form) => faults(value, form, at));
  if (forms?.every((found) => found.length > 0)) return forms[0];
  if (type && !TYPES[type](value)) return [`${at} must be of type ${type}`];
  if (choices && !choices.includes(value)) return [`${at} must be one of ${choices.join(", ")}`];
  if (items) return value.flatMap((item, index) => faults(item, items, `${at}[${index}]`));
  if (!properties) return [];
  return [
    ...required.filter((name) => !(name in value)).map((name) => `${at}.${name} is missing`),
    ...Object.entries(value).flatMap(([name, field]) =>
      Object.hasOwn(properties, name)
        ? faults(field, properties[name], `${at}.${name}`)
        : [`${at}.${name} is unknown`]
    ),
  ];
}
