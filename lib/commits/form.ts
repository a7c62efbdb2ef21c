export interface Choice {
  value: string;
  /** What the list shows. Default: the value. */
  name?: string;
  /** Its key under `use_shortcuts`. */
  key?: string;
}

export const QUESTION_TYPES = ["input", "list", "checkbox", "confirm", "password"] as const;

export interface Question {
  type: typeof QUESTION_TYPES[number];
  /** The answer's name. */
  name: string;
  message: string;
  choices?: Choice[];
  default?: string | boolean;
  multiline?: boolean;
  use_search_filter?: boolean;
  /** Why a typed answer cannot be taken, if it cannot. */
  validate?(answer: string): string | undefined;
}

export type Answers = Record<string, string | string[] | boolean>;

/** What `commit` asks, and how the answers become a message. */
export interface Form {
  questions: Question[];
  /** Refuses a form that could make no message, before anyone answers it. */
  check?(): Promise<void>;
  message(answers: Answers): string | Promise<string>;
}
