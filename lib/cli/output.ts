import type { Problem } from "../support/errors.ts";
import { isAbsolute, relative } from "../support/paths.ts";
import { type Colour, hasColour, paint, report, writeTo } from "../support/report.ts";
import { maskCredentials, maskSecrets, oneLine, printable } from "../support/safe_text.ts";
import type { Result } from "./command.ts";

export interface Output {
  json: boolean;
  /** Paths are shown from here. */
  cwd: string;
  /** Whether the run counts as a success although it has a failure. */
  silenced: boolean;
}

const VERDICTS: Record<string, Colour> = { ok: "green", FAIL: "red", skip: "dim" };

export async function printResult(result: Result, output: Output): Promise<void> {
  const problem = result.failure && seenFrom(output.cwd, result.failure.about);
  if (output.json) {
    writeTo(Deno.stdout, jsonText(problem ? { ...result.json, error: errorJson(problem) } : result.json));
  } else if (result.lines.length > 0) {
    const text = printable(`${result.lines.join("\n")}\n`);
    writeTo(Deno.stdout, hasColour(Deno.stdout) ? withColour(text) : text);
  }
  if (problem) report.error(problem.code, errorText(problem));
  if (Deno.env.get("GITHUB_ACTIONS") === "true" && !output.silenced) await annotate(result, output);
}

async function annotate({ annotations = [], failure }: Result, { json, cwd }: Output): Promise<void> {
  const listed = !json && annotations.length > 0;
  const problems = listed ? annotations : failure ? [failure.about] : [];
  if (problems.length === 0) return;
  const { annotation } = await import("./annotations.ts");
  writeTo(listed ? Deno.stdout : Deno.stderr, problems.map((each) => `${annotation(each, cwd)}\n`).join(""));
}

export function withColour(text: string): string {
  return text.replace(/^(ok|FAIL|skip)(?= )/gm, (word) => paint(VERDICTS[word]!, word));
}

function seenFrom(cwd: string, about: Problem): Problem {
  const { place } = about;
  if (!place || !isAbsolute(place.path)) return about;
  return { ...about, place: { ...place, path: relative(cwd, place.path) || "." } };
}

function errorText({ problem, details = [], place, next }: Problem): string {
  return [
    oneLine(problem),
    ...details.flatMap((detail) => detail.split(/\r?\n/)),
    ...place ? [`at ${oneLine(place.path)}${place.line === undefined ? "" : `:${place.line}`}`] : [],
    ...next ? [`next: ${oneLine(next)}`] : [],
  ].join("\n  ");
}

function errorJson({ code, problem, place, details, next }: Problem): Record<string, unknown> {
  return {
    code,
    message: maskCredentials(problem),
    path: place?.path,
    line: place?.line,
    details: details?.length ? details.map(maskCredentials) : undefined,
    next: next && maskCredentials(next),
  };
}

/** JSON that holds no token, and that neither a terminal nor a CI runner takes for a command. */
function jsonText(value: Record<string, unknown>): string {
  const text = JSON.stringify(value, (_, each) => masked(each), 2);
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${text.replace(/[\x7f-\x9f\u2028\u2029]|#(?=#\[)/g, escaped)}\n`;
}

function masked(value: unknown): unknown {
  if (typeof value === "string") return maskSecrets(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [maskSecrets(key), each]));
}
