/** The numbers that a version or a bound starts with. */
function numbersOf(text: string): number[] {
  return /\d+(?:\.\d+)*/.exec(text)?.[0].split(".").map(Number) ?? [];
}

/** The version, cut or padded to as many numbers as the bound has. */
function likeBound(bound: string, version: string): string {
  const numbers = numbersOf(version);
  return numbersOf(bound).map((_, index) => numbers[index] ?? 0).join(".");
}

/** An exclusive upper bound that is as far from the version as it was: `2.0` guards a major, `1.3` a minor. */
function boundAbove(bound: string, version: string): string {
  const [written, numbers] = [numbersOf(bound), numbersOf(version)];
  const last = Math.max(written.findLastIndex((number) => number > 0), 0);
  // `<0.4` guarded against breaking changes, and from 1.0 on those are majors.
  const step = written[0] === 0 && numbers[0]! > 0 ? 0 : last;
  return written.map((_, index) => index > step ? 0 : (numbers[index] ?? 0) + Number(index === step)).join(
    ".",
  );
}

/**
 * Moves a list of comparators, such as `>=1.0, <2`, to a version, and keeps its operators and spaces.
 * `fits` judges a range in the ecosystem's own way.
 */
export function movedComparators(range: string, version: string, fits: (range: string) => boolean): string {
  const isPlain = /^\d+(\.\d+)*$/.test(version);
  const release = numbersOf(version).join(".");
  return range.replace(
    /([<>]=?|!=|~[>=]?|\^|={1,3}|(?<!\s))(\s*v?)(\d[\w.+!*-]*)/g,
    (whole, operator: string, gap: string, bound: string) => {
      const written = (text: string, sign = operator): string => sign + gap + text;
      if (operator === "!=") return whole;
      if (operator === "<") {
        const above = boundAbove(bound, release) + (bound.endsWith("-0") ? "-0" : "");
        return isBelow(release, bound) ? whole : written(above);
      }
      if (operator === "<=") return fits(whole) ? whole : written(version);
      if (operator === ">") return fits(whole) ? whole : written(version, ">=");
      const wildcard = /(?<!\.[*xX])(\.[*xX])+$/.exec(bound)?.[0] ?? "";
      const short = written(likeBound(bound, version) + wildcard);
      return isPlain && fits(short) ? short : written(version);
    },
  );
}

function isBelow(version: string, bound: string): boolean {
  const [left, right] = [numbersOf(version), numbersOf(bound)];
  const differs = right.findIndex((number, index) => number !== (left[index] ?? 0));
  return differs >= 0 && (left[differs] ?? 0) < right[differs]!;
}
