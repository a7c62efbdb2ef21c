import { UserError } from "../../lib/support/errors.ts";

/** One parser, with what it should be fed. */
export interface Target {
  /** Real-looking inputs, each of which `run` accepts. */
  samples: string[];
  /** The characters and words that mean something to the parser. */
  tokens: string[];
  /** Throws a `UserError` to refuse the input. Any other error is a finding. */
  run(input: string): unknown;
}

export type Targets = Record<string, Target>;

/** Tokens, written with a space between them. */
export function words(text: string): string[] {
  return text.split(" ");
}

export function expect(holds: unknown, property: string): asserts holds {
  if (!holds) throw new Error(`Broken property: ${property}`);
}

/** Whether the target accepted the input. Throws a finding. */
export async function accepts(target: Target, input: string): Promise<boolean> {
  try {
    await target.run(input);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
