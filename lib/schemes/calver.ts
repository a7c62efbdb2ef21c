import { isoDay } from "../support/clock.ts";
import { type Place, refusal } from "../support/errors.ts";
import { type CalverFormat, dateValues, isCounter, readFormat } from "./calver_format.ts";
import { checkedPosition, compareReleases, LEVELS, type Numeral, numeral, plusOne } from "./numerals.ts";
import { awaitsRelease, comparePhased, parseLoosely, type Phased } from "./phased.ts";
import type { Scheme, Step, Version } from "./scheme.ts";
import { raiseLocal, SPELLINGS, suffixOf } from "./steps.ts";

export const DEFAULT_FORMAT = "YYYY.MM.MICRO";

export interface CalVer extends Version {
  /** One for each token of the format. */
  values: readonly Numeral[];
  /** What follows the numbers, read as if it followed 0.0.0. */
  modifier: Phased;
}

function write({ fields }: CalverFormat, values: readonly Numeral[]): string {
  return fields.map(({ separator, width }, at) => separator + `${values[at]}`.padStart(width, "0")).join("");
}

/**
 * The place of the counter that a level raises, or -1. A level that the format lacks falls to the nearest
 * counter after the year: one before the year is raised only by its own name.
 */
function counterFor({ fields }: CalverFormat, level = "patch", year: number): number {
  const own = fields.findIndex(({ unit }) => unit === level);
  if (own >= 0) return own;
  const lower = fields.findIndex(({ unit }, at) => at > year && LEVELS.indexOf(unit) > LEVELS.indexOf(level));
  return lower >= 0 ? lower : fields.findLastIndex((field, at) => at > year && isCounter(field));
}

function nextValues(format: CalverFormat, version: CalVer, step: Step, moment: Date): Numeral[] {
  const { text, values } = version;
  const dates = dateValues(format, moment);
  const today = values.map((value, at) => dates[at] ?? value);
  const elapsed = compareReleases(today, values);
  if (elapsed < 0) {
    throw refusal({
      code: "clock-behind",
      problem: `${text} is dated later than today, ${isoDay(moment)} in UTC`,
      next: "Correct the clock or SOURCE_DATE_EPOCH, or give the next version itself",
    });
  }
  const resetAfter = (last: number): Numeral[] =>
    today.map((value, at) => dates[at] ?? (at > last ? 0 : value));
  const year = dates.findIndex((value) => value !== undefined);
  const counter = counterFor(format, step.level, year);
  if (elapsed > 0 && (counter < 0 || counter > year)) return resetAfter(year);

  const next = resetAfter(counter < 0 ? values.length : counter);
  const mayStay = awaitsRelease(version.modifier) && (step.level === undefined || step.mode !== "exact");
  if (mayStay && compareReleases(next, values) === 0) return next;
  if (counter >= 0) return next.with(counter, plusOne(next[counter]!));
  throw refusal({
    code: "period-released",
    problem: `${text} is already this period's version, and the format has no counter for a second one`,
    next: 'Wait for the next period, or end the format with ".MICRO" and give the next version itself',
  });
}

/** Calendar versions in `template`. The clock is read only when a new version is needed. */
export function calver(template: string, clock: () => Date, place?: Place): Scheme<CalVer> {
  const format = readFormat(template, place);
  const groups = format.fields.map(({ separator, pattern }) =>
    `${separator && `[${separator}]`}(${pattern})`
  );
  const shape = new RegExp(`^${groups.join("")}(?![._]?\\d)`);
  const spell = format.joinsModifier ? SPELLINGS.pep440 : SPELLINGS.semver;
  const firstAt = (moment: Date): string =>
    write(format, dateValues(format, moment).map((value) => value ?? 0));
  return {
    name: "calver",
    summary: `Calendar versions in a format of your choice; by default ${DEFAULT_FORMAT}`,
    example: firstAt(new Date(Date.UTC(2025, 3, 9))),
    get first() {
      return firstAt(clock());
    },
    levels: LEVELS,
    takesSuffixes: true,
    isDated: true,

    parse(text) {
      const head = shape.exec(text);
      const modifier = head && text === text.trimEnd() && parseLoosely(`0.0.0${text.slice(head[0].length)}`);
      if (!modifier) return undefined;
      const digits = head[0].split(/[._-]/);
      const { isPrerelease } = modifier;
      return {
        text,
        release: digits.map(Number),
        digits,
        isPrerelease,
        values: head.slice(1).map(numeral),
        modifier,
      };
    },

    compare: (a, b) => compareReleases(a.values, b.values) || comparePhased(a.modifier, b.modifier),
    print: (version) => version.text,

    next(version, step) {
      if (step.level !== undefined) checkedPosition(step.level);
      const local = raiseLocal(version.text, { ...step, level: step.level ?? "patch" });
      if (local) return local;
      const values = nextValues(format, version, step, clock());
      const held = compareReleases(values, version.values) === 0 ? version.modifier.pre : undefined;
      return write(format, values) + suffixOf(held, step, spell);
    },
  };
}
