import { badInput } from "./errors.ts";

/** The last second of the year 9999, past which a date has no ISO spelling. */
const LATEST = 253_402_300_799;

/** The present, or the moment that SOURCE_DATE_EPOCH fixes for a reproducible build. Read it in UTC. */
export function now(): Date {
  const fixed = Deno.env.get("SOURCE_DATE_EPOCH")?.trim();
  if (!fixed) return new Date();
  if (/^\d+$/.test(fixed) && Number(fixed) <= LATEST) return new Date(Number(fixed) * 1000);
  throw badInput({
    code: "bad-source-date",
    problem: `SOURCE_DATE_EPOCH is ${JSON.stringify(fixed)}, not a number of seconds since 1970`,
    next: "Set it to a value such as 1700000000, or unset it",
  });
}

/** YYYY-MM-DD in UTC, so that a laptop and a pipeline agree. */
export function isoDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}

const DAY = 86_400_000;

/** From 0, in UTC. */
export function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY);
}

/** An ISO week belongs to the year of its Thursday, so week 53 never follows week 1 of the same year. */
export function isoWeek(date: Date): { year: number; week: number } {
  const thursday = new Date(date.getTime() + (3 - (date.getUTCDay() + 6) % 7) * DAY);
  return { year: thursday.getUTCFullYear(), week: Math.floor(dayOfYear(thursday) / 7) + 1 };
}
