/** A variable of this process. Pure code is handed this function. */
export function env(name: string): string | undefined {
  return Deno.env.get(name);
}

export function homeFolder(): string | undefined {
  return env("HOME") || env("USERPROFILE");
}

/** Questions are read from stdin and drawn on stderr, as stdout carries results. */
export function canAsk(): boolean {
  return Deno.stdin.isTerminal() && Deno.stderr.isTerminal();
}
