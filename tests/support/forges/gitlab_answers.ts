/** GitLab's errors and pages. */
import { firstProblem, isObject } from "./fields.ts";
import { page, Refusal } from "./server.ts";

/** `message` is a text, a list, or a map from field to list. */
export const refusal = (status, message) => new Refusal(status, { message });

export function found(thing) {
  if (!thing) throw refusal(404, "404 Not Found");
  return thing;
}

export function checked(given, checks, required) {
  const { field, problem } = firstProblem(given, checks, required) ?? {};
  if (problem) throw new Refusal(400, { error: `${field} is ${problem}` });
  return given;
}

export function bodyOf({ headers, body }, checks, required) {
  if (!headers["content-type"]?.startsWith("application/json")) {
    throw new Refusal(415, { error: "The provided content-type is not supported." });
  }
  if (!isObject(body)) throw new Refusal(400, { error: "The body is not valid JSON." });
  return checked(body, checks, required);
}

export function pageOf(forge, call, items) {
  const response = page(call, items, { usual: 20, most: forge.pageSize });
  response.headers.set("x-next-page", response.headers.has("link") ? Number(call.query.page ?? 1) + 1 : "");
  return response;
}
