/** GitHub's errors and pages. */
import { firstProblem, isObject } from "./fields.ts";
import { page, Refusal } from "./server.ts";

const refusal = (status, body, headers) =>
  new Refusal(status, { ...body, documentation_url: "https://docs.example.com/rest" }, headers);

export const notFound = () => refusal(404, { message: "Not Found" });

export const forbidden = (needed) =>
  refusal(403, { message: "Resource not accessible by integration" }, {
    "x-accepted-github-permissions": needed,
  });

/** `error` is `{ code, field?, message? }`. */
export const invalid = (resource, error) =>
  refusal(422, { message: "Validation Failed", errors: [{ resource, ...error }] });

export function found(thing) {
  if (!thing) throw notFound();
  return thing;
}

export function bodyOf(call, resource, checks, required) {
  if (!isObject(call.body)) throw refusal(400, { message: "Problems parsing JSON" });
  const { field, problem } = firstProblem(call.body, checks, required) ?? {};
  if (problem) throw invalid(resource, { code: problem === "missing" ? "missing_field" : "invalid", field });
  return call.body;
}

export const pageOf = (forge, call, items) => page(call, items, { usual: 30, most: forge.pageSize });
