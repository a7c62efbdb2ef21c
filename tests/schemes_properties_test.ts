import assert from "node:assert/strict";
import * as fc from "fast-check";
import { configureScheme } from "../lib/schemes/configure.ts";
import { parseVersion } from "../lib/schemes/parse.ts";
import { schemes } from "../lib/schemes/table.ts";
import { hasCode } from "../lib/support/errors.ts";

const SEEDED = { seed: 440, numRuns: 300 };
const NUMBERS =
  `0 7 10 1.2 1.10 1.00 0.0.0 1.0.0 1.2.3 1.10.0 1.0.0.1 9007199254740993.0.0 v1.0.0 1!1.0.0 2024.9.0
  2024.10.0 2024.10.11 2025.4.0 24.09.30 25.01.02 1.2024.52 2.2023.1 20241231.0 20250409.3`.split(/\s+/);
const SUFFIXES =
  ` -0 -2 -10 -rc -rc.1 -rc.10 -rc2 -rc10 -RC.a -- -SNAPSHOT -a1 -a1-dev2 -dev.1 -alpha.1 -beta.2 a1 b2
  rc1.dev0 .post1 .post1.dev0 .alpha1 .alpha10 .beta2 -alpha -beta +b.01
  +4 +a--b -rc.1+x`.split(/\s+/);
const TEXTS = NUMBERS.flatMap((numbers) => SUFFIXES.map((suffix) => numbers + suffix));

const clock = () => new Date("2025-04-09");
const SETTINGS = [
  ...schemes.names().map((scheme) => ({ scheme })),
  ...["semver", "semver1"].map((scheme) => ({ scheme, order: "pep440" })),
  ...["YY.0M.0D", "MAJOR.YYYY.WW", "YYYY0M0D.MICRO"].map((format) => ({ scheme: "calver", format })),
];

for (const settings of SETTINGS) {
  const scheme = configureScheme(settings, clock);
  const name = Object.values(settings).join(" ");
  const text = fc.constantFrom(scheme.example, ...TEXTS.filter((each) => scheme.parse(each)));
  const order = (a, b) => Math.sign(scheme.compare(parseVersion(scheme, a), parseVersion(scheme, b))) || 0;

  Deno.test(`${name}: the order is total, and printing keeps the version`, async () => {
    await fc.assert(
      fc.property(fc.array(text, { minLength: 2, maxLength: 12 }), (texts) => {
        texts.toSorted(order).forEach((a, at, sorted) => {
          assert.equal(order(scheme.print(scheme.parse(a)), a), 0);
          for (const b of sorted.slice(at)) assert.ok(order(a, b) <= 0 && order(a, b) + order(b, a) === 0);
        });
      }),
      SEEDED,
    );
  });

  Deno.test(`${name}: a level goes up, or is refused with a message`, async () => {
    let raised = 0;
    await fc.assert(
      fc.property(text, fc.constantFrom(...scheme.levels), (from, level) => {
        let next;
        try {
          next = scheme.next(scheme.parse(from), { level });
        } catch (error) {
          if (hasCode(error, "clock-behind", "period-released")) return;
          // These schemes have increments, such as "alpha", that only apply to some versions.
          if (!scheme.takesSuffixes && error.about?.next) return;
          throw error;
        }
        assert.equal(order(next, from), 1);
        raised++;
      }),
      SEEDED,
    );
    assert.ok(raised > 50);
  });

  Deno.test(`${name}: any text is a version or not, without a crash`, async () => {
    const check = (input) => assert.equal(scheme.parse(input)?.text ?? input, input);
    const damaged = fc.tuple(text, fc.string({ unit: "binary", maxLength: 3 })).map((parts) =>
      parts.join("")
    );
    await fc.assert(fc.property(fc.oneof(fc.string(), damaged), check), SEEDED);
    for (const part of ["1", "1.", "a.", "0"]) check(`${scheme.example}-${part.repeat(200_000)}!`);
  });
}
