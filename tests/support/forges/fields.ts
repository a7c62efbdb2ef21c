/** Checks a request's fields. The real forges ignore an unknown one; here a misspelling must fail a test. */

export const text = (value) => typeof value === "string";
export const flag = (value) => typeof value === "boolean";
export const textUpTo = (limit) => (value) => text(value) && [...value].length <= limit;
export const oneOf = (...choices) => (value) => choices.includes(value);
export const listOf = (check) => (value) => Array.isArray(value) && value.every(check);
export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** The first `{ field, problem }` in `given`, where the problem is "missing", "unknown" or "invalid". */
export function firstProblem(given, checks, required = []) {
  for (const field of required) if ((given[field] ?? "") === "") return { field, problem: "missing" };
  for (const [field, value] of Object.entries(given)) {
    if (!Object.hasOwn(checks, field)) return { field, problem: "unknown" };
    if (!checks[field](value)) return { field, problem: "invalid" };
  }
}
