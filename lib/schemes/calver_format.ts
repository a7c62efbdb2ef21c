import { isoWeek } from "../support/clock.ts";
import { badInput, type Place } from "../support/errors.ts";

/** From the most significant to the least, among dates and among counters. */
const DATES = ["year", "month", "week", "day"] as const;
const COUNTERS = ["major", "minor", "patch"] as const;

export interface Token {
  unit: typeof DATES[number] | typeof COUNTERS[number];
  pattern: string;
  /** The least number of digits. */
  width: number;
  /** What is left out of a short year. */
  since?: number;
}

const COUNT = "0|[1-9]\\d*";
const TOKENS: Record<string, Token> = {
  "YYYY": { unit: "year", pattern: "[1-9]\\d{3}", width: 4 },
  "YY": { unit: "year", pattern: "0|[1-9]\\d{0,2}", width: 1, since: 2000 },
  "0Y": { unit: "year", pattern: "[1-9]?\\d\\d", width: 2, since: 2000 },
  "MM": { unit: "month", pattern: "1[0-2]|[1-9]", width: 1 },
  "0M": { unit: "month", pattern: "1[0-2]|0[1-9]", width: 2 },
  "WW": { unit: "week", pattern: "5[0-3]|[1-4]\\d|[1-9]", width: 1 },
  "0W": { unit: "week", pattern: "5[0-3]|[1-4]\\d|0[1-9]", width: 2 },
  "DD": { unit: "day", pattern: "3[01]|[12]\\d|[1-9]", width: 1 },
  "0D": { unit: "day", pattern: "3[01]|[12]\\d|0[1-9]", width: 2 },
  "MAJOR": { unit: "major", pattern: COUNT, width: 1 },
  "MINOR": { unit: "minor", pattern: COUNT, width: 1 },
  "MICRO": { unit: "patch", pattern: COUNT, width: 1 },
  "PATCH": { unit: "patch", pattern: COUNT, width: 1 },
};
const PERIODS = ["year", "year month", "year week", "year month day"];

export interface CalverFormat {
  /** Each with the separator that comes before it. */
  fields: (Token & { separator: string })[];
  /** Whether a pre-release is written `rc1`, as Python wants it, and not `-rc.1`. */
  joinsModifier: boolean;
}

export function isCounter({ unit }: Token): boolean {
  return COUNTERS.some((counter) => counter === unit);
}

export function readFormat(text: string, place?: Place): CalverFormat {
  const refuse = (why: string, next: string): never => {
    throw badInput({ code: "bad-format", problem: `The calver format "${text}" ${why}`, place, next });
  };
  const modifier = /\[?([._-]?)\[?MODIFIER\]?$/i.exec(text);
  const body = text.slice(0, modifier?.index).toUpperCase();
  const names = Object.keys(TOKENS);
  const found = [...body.matchAll(new RegExp(`([._-]?)(${names.join("|")})`, "gy"))];
  const rest = text.slice(found.map(([whole]) => whole).join("").length, body.length);
  if (rest || found[0]?.[1]) {
    refuse(`has no token at "${rest || text}"`, `Join some of ${names.join(", ")} with ".", "-" or "_"`);
  }
  const fields = found.map((match) => ({ ...TOKENS[match[2]!]!, separator: match[1]! }));
  if (!PERIODS.includes(fields.filter((field) => !isCounter(field)).map(({ unit }) => unit).join(" "))) {
    refuse("would not rise with time", "Write a year, then perhaps a week, a month, or a month and a day");
  }
  const counters = fields.filter(isCounter).map(({ unit }) => unit);
  if (counters.join() !== COUNTERS.filter((unit) => counters.includes(unit)).join()) {
    refuse(
      "has its counters out of order",
      "Write each of MAJOR, MINOR and MICRO at most once, in that order",
    );
  }
  const isAmbiguous = (field: typeof fields[number], at: number): boolean =>
    at > 0 && !field.separator && (field.width === 1 || fields[at - 1]!.width === 1);
  if (fields.some(isAmbiguous)) {
    refuse("joins numbers whose length varies", "Put a dot between them, or use 0Y, 0M, 0W and 0D");
  }
  return { fields, joinsModifier: modifier !== null && modifier[1] !== "-" };
}

/** Each date field's value in UTC; undefined for a counter. */
export function dateValues({ fields }: CalverFormat, moment: Date): (number | undefined)[] {
  const iso = isoWeek(moment);
  const year = fields.some(({ unit }) => unit === "week") ? iso.year : moment.getUTCFullYear();
  const values: Partial<Record<Token["unit"], number>> = {
    month: moment.getUTCMonth() + 1,
    week: iso.week,
    day: moment.getUTCDate(),
  };
  return fields.map(({ unit, since = 0 }) => {
    if (unit !== "year") return values[unit];
    if (year >= since) return year - since;
    throw badInput({
      code: "bad-clock",
      problem: `The clock says ${year}, and a short year counts from ${since}`,
      next: "Correct the clock or SOURCE_DATE_EPOCH",
    });
  });
}
