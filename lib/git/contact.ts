import type { Git, GitOptions, GitResult } from "./git.ts";

const DENIED =
  /^fatal: (Authentication failed|could not read (Username|Password)|repository .* not found|.*error: 40[134])/m;

/** Whether the server turned the credentials down, which it does before any ref changes. */
function wasDenied({ ok, stdout, stderr }: GitResult): boolean {
  return !ok && !/^[ !=*+-]\t/m.test(stdout) && DENIED.test(stderr);
}

/**
 * Runs a git command that talks to a remote, with the clone's own credentials or the forge's token, and with the
 * other when the first are turned down. A push starts with the token: what a runner leaves is often read-only.
 */
export async function contact(
  git: Git,
  { remote, push = false }: { remote: string; push?: boolean },
  args: string[],
  options: GitOptions = {},
): Promise<GitResult> {
  const own = (): Promise<GitResult> => git.attempt(args, options);
  let first = push ? undefined : await own();
  if (first && !wasDenied(first)) return first;
  const access = await (await import("./token.ts")).tokenAccess(git, remote, push);
  if (!first && !access?.isStronger) first = await own();
  if (!access || (first && !wasDenied(first))) return first!;
  const result = await git.attempt(args, { ...options, ...access.options });
  if (first || !wasDenied(result)) return result;
  const second = await own();
  return wasDenied(second) ? result : second;
}
