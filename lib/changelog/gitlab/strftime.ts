import { dayOfYear, isoWeek } from "../../support/clock.ts";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const COMPOSITES: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  T: "%H:%M:%S",
  v: "%e-%^b-%Y",
  X: "%H:%M:%S",
  x: "%m/%d/%y",
};

/** A number comes with its usual width and padding. */
type Field = string | [value: number, width: number, padding?: string];

function fieldsOf(date: Date): Record<string, Field> {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const [weekday, hour] = [date.getUTCDay(), date.getUTCHours()];
  const sinceMonday = (weekday + 6) % 7;
  const iso = isoWeek(date);
  const week = (sinceStart: number): Field => [Math.floor((dayOfYear(date) + 7 - sinceStart) / 7), 2];
  return {
    Y: [year, 4],
    C: [Math.floor(year / 100), 2],
    y: [year % 100, 2],
    m: [month + 1, 2],
    B: MONTHS[month]!,
    b: MONTHS[month]!.slice(0, 3),
    h: MONTHS[month]!.slice(0, 3),
    d: [day, 2],
    e: [day, 2, " "],
    j: [dayOfYear(date) + 1, 3],
    A: DAYS[weekday]!,
    a: DAYS[weekday]!.slice(0, 3),
    u: [sinceMonday + 1, 1],
    w: [weekday, 1],
    G: [iso.year, 4],
    g: [iso.year % 100, 2],
    V: [iso.week, 2],
    U: week(weekday),
    W: week(sinceMonday),
    H: [hour, 2],
    k: [hour, 2, " "],
    I: [hour % 12 || 12, 2],
    l: [hour % 12 || 12, 2, " "],
    p: hour < 12 ? "AM" : "PM",
    P: hour < 12 ? "am" : "pm",
    M: [date.getUTCMinutes(), 2],
    S: [date.getUTCSeconds(), 2],
    L: [date.getUTCMilliseconds(), 3],
    N: [date.getUTCMilliseconds() * 1e6, 9],
    s: [Math.floor(date.getTime() / 1000), 1],
    z: "+0000",
    ":z": "+00:00",
    "::z": "+00:00:00",
    Z: "UTC",
    n: "\n",
    t: "\t",
    "%": "%",
  };
}

/** Ruby's `strftime`, in UTC and English. What is no directive stays as it is. */
export function strftime(format: string, date: Date): string {
  const fields = fieldsOf(date);
  const directive = /%([-0^#_]{0,4})([1-9]\d?)?(:{1,2}z|[A-Za-z%])/g;
  return format.replace(directive, (whole, flags: string, width: string | undefined, name: string) => {
    const field = COMPOSITES[name] ? strftime(COMPOSITES[name], date) : fields[name];
    if (field === undefined) return whole;
    const [value, usualWidth, usualPadding = "0"] = typeof field === "string"
      ? [field, 0, " "] as const
      : field;
    let text = String(value);
    if (flags.includes("#") && /[pZ]/.test(name)) text = text.toLowerCase();
    else if (/[#^]/.test(flags)) text = text.toUpperCase();
    if (flags.includes("-")) return text;
    const padding = flags.match(/[0_]/g)?.at(-1)?.replace("_", " ") ?? usualPadding;
    return text.padStart(Number(width ?? usualWidth), padding);
  });
}
