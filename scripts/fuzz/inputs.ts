import type { Target } from "./target.ts";

/** Gives a whole number from 0 up to, but not including, `bound`. */
type Random = (bound: number) => number;

const COMMON = [" ", "\n", "\r", "\t", "\r\n", "\n\n", " \n", "1", "a", "1.", "a ", "-", "\\"];
const ODD = [..."\0\x1b\x85\u00a0\u2028\ufeffé😀İ", "__proto__", "constructor", "$&", "9".repeat(25)];

function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** Samples with a few edits each: a token put in, a stretch cut out, or one copied from another sample. */
export function* mutations({ samples, tokens }: Target, seed: number, count: number): Generator<string> {
  const random = seeded(seed);
  const pick = <T>(items: T[]): T => items[random(items.length)]!;
  const stretch = (text: string): string => text.slice(random(text.length + 1)).slice(0, random(40));
  for (let made = 0; made < count; made++) {
    let text = pick(samples);
    for (let edits = 1 + random(4); edits > 0; edits--) {
      const at = random(text.length + 1);
      const put = pick([pick(tokens), pick(tokens), pick(COMMON), pick(ODD), stretch(pick(samples)), ""]);
      text = text.slice(0, at) + put + text.slice(at + pick([0, 0, 1, random(12)]));
    }
    // Decoding never gives half of a surrogate pair.
    yield text.toWellFormed();
  }
}

/** A sample with a gap, which one unit fills over and over. */
export interface Repeat {
  head: string;
  unit: string;
  tail: string;
}

export function stretched({ head, unit, tail }: Repeat, length: number): string {
  return head + unit.repeat(Math.ceil(length / unit.length)) + tail;
}

/** The unit is a token, a few of them, or a part of the sample. A tail that is spoilt makes a pattern backtrack. */
export function* repeats({ samples, tokens }: Target, seed: number, count: number): Generator<Repeat> {
  const random = seeded(seed);
  const pick = <T>(items: T[]): T => items[random(items.length)]!;
  const all = [...tokens, ...COMMON];
  for (let made = 0; made < count; made++) {
    const sample = pick(samples);
    const at = pick([0, sample.length, ...[...sample.matchAll(/\b|^|$/gm)].map(({ index }) => index)]);
    const line = `${pick(sample.split("\n"))}\n`;
    const unit = pick([
      pick(all),
      pick(all),
      pick(tokens),
      pick(all) + pick(all),
      pick([" ", "\n", "1"]),
      line,
      sample.slice(at, at + 1 + random(20)) || line,
      `${pick(tokens)}a${pick(tokens)} ${pick(tokens)} `,
    ]);
    yield { head: sample.slice(0, at), unit, tail: pick(["", "", "x", "?"]) + sample.slice(at) };
  }
}
