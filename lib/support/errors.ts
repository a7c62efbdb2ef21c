/** The exit codes that scripts rely on. */
export const EXIT = {
  ok: 0,
  refused: 1,
  badInput: 2,
  noCommits: 3,
  external: 4,
  noIncrement: 21,
  interrupted: 130,
} as const;

export interface Place {
  path: string;
  line?: number;
}

/** The parts stay separate so that one value serves the terminal, JSON and CI annotations. */
export interface Problem {
  /** Stable and kebab-case: scripts match on it. */
  code: string;
  /** Tells apart, for `--no-raise`, failures that share a code. Never shown. */
  variant?: string;
  /** What is wrong, in one sentence that quotes the value and has no final stop. */
  problem: string;
  place?: Place;
  /** Supporting lines, such as what git said. */
  details?: string[];
  /** What to do about it. */
  next?: string;
}

/** A failure that the user can act on. It is shown without a stack trace. */
export class UserError extends Error {
  constructor(readonly exit: number, readonly about: Problem) {
    super(about.problem);
  }
}

/** A rule, a check or a hook said no. */
export function refusal(about: Problem): UserError {
  return new UserError(EXIT.refused, about);
}

/** Bad usage, config or input file. */
export function badInput(about: Problem): UserError {
  return new UserError(EXIT.badInput, about);
}

/** git, the remote or the forge failed. */
export function externalFailure(about: Problem): UserError {
  return new UserError(EXIT.external, about);
}

export function hasCode(error: unknown, ...codes: string[]): error is UserError {
  return error instanceof UserError && codes.includes(error.about.code);
}

/** Whether the input is to blame. A plugin's fault says nothing about the input, so it must not be passed over. */
export function isAboutInput(error: unknown): error is UserError {
  return error instanceof UserError && !["bad-plugin", "plugin-failed"].includes(error.about.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
