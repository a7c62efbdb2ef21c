import type { Problem } from "../support/errors.ts";
import { isAbsolute, relative } from "../support/paths.ts";
import { realPath } from "../support/disk.ts";
import { maskCredentials, printable } from "../support/safe_text.ts";

function escape(text: string, reserved: RegExp): string {
  return printable(maskCredentials(text)).replace(reserved, encodeURIComponent);
}

/** The workflow command that makes GitHub Actions show a problem beside its file. */
export function annotation({ code, problem, place, details = [], next }: Problem, cwd: string): string {
  const workspace = Deno.env.get("GITHUB_WORKSPACE");
  const root = workspace ? realPath(workspace) : cwd;
  const file = place && (isAbsolute(place.path) ? relative(root, place.path) : place.path);
  const properties = Object.entries({ file, line: place?.line, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\n:,]/g)}`);
  const message = [problem, ...details, ...next ? [next] : []].join("\n");
  return `::error ${properties.join(",")}::${escape(message, /[%\n]/g)}`;
}
