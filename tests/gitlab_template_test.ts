import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderTemplate } from "../lib/changelog/gitlab/render.ts";
import { strftime } from "../lib/changelog/gitlab/strftime.ts";
import { parseTemplate, TemplateFault } from "../lib/changelog/gitlab/template.ts";

const DATA = { a: "A", zero: 0, no: false, none: [], list: ["x", "y"], map: new Map([["k", "{{ a }}"]]) };
const render = (source, data = DATA) => renderTemplate(parseTemplate(source), data);

Deno.test("a template prints, tests and loops as GitLab's does", () => {
  for (
    const [source, expected] of [
      ["{{{a}}} {{\n it.a.it }} {a} \\* {", "A A {a} \\* {"],
      ["{{ no }} {{ zero }} {{ list.1 }}{{ list.2 }} {{ map.k }}", "false 0 y {{ a }}"],
      ["{{ list.length }}{{ a.0 }}{{ constructor }}{{ __proto__ }}{{ map.size }}{{ map.0 }}", ""],
      ["{% if zero %}1{% end %}{% if none %}2{% else %}3{% end %}{%if no%}{%end%}", "13"],
      ["  {% each list %}\n{{ it }}{{ a }}\\\n{% end %}\n\n.", "  xy\n."],
      ["{% each map %}{{ it.0 }}={{ it.1 }}{% end %}{% each a %}!{% end %}", "k={{ a }}"],
    ]
  ) assert.equal(render(source), expected, source);
});

Deno.test("a syntax error points at its tag", () => {
  for (
    const bad of [
      ...[
        "{{ a-b }}",
        "{{ a1 }}",
        "{{ a | b }}",
        "{{ a. b }}",
        "{{ a.12345678901 }}",
        "{{ a",
        "{{}}",
        "{% if a",
      ],
      ...["{% end %}", "{% else %}", "{% endif %}", "{% if %}", "{% if\na %}{% end %}", "{% each a %}"],
      ...["\\", "\\\\x", "\\{{ a }}"],
    ]
  ) assert.throws(() => parseTemplate(`ok\n${bad}`), { at: 3 }, bad);
  assert.throws(() => parseTemplate("{% each a %}{% else %}{% end %}"), { at: 12 });
});

Deno.test("a runaway template is stopped", () => {
  const loops = (depth, body = "x") => "{% each it %}".repeat(depth) + body + "{% end %}".repeat(depth);
  assert.equal(render(loops(4), [[[[[1]]]]]), "x");
  assert.throws(() => render(loops(5), [[[[[1]]]]]), /nested more than 4/);
  const wide = Array(5000).fill(Array(5000).fill(1));
  assert.throws(() => render(loops(2, ""), wide), /steps/);
  assert.throws(() => render(loops(2, "x".repeat(10_000)), wide), /characters/);
  assert.throws(() => parseTemplate("{% if a %}".repeat(50_000)), /nested more than 200/);
  assert.throws(() => parseTemplate("x".repeat(1_000_001)), /more than/);
});

Deno.test("a well-formed template gives what its parts give", async () => {
  const joined = (pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join(""));
  const { body } = fc.letrec((tie) => ({
    body: fc.array(fc.oneof({ maxDepth: 3 }, tie("leaf"), tie("choice")), { maxLength: 4 }).map(joined),
    leaf: fc.constantFrom(["t\n", "t\n"], ["{ ", "{ "], ["\\n", "\\n"], ["\\\n", ""], ["{{ a }}", "A"], [
      "%}",
      "%}",
    ]),
    choice: fc.tuple(fc.boolean(), tie("body"), tie("body"), fc.constantFrom("", "\n")).map((
      [holds, yes, no, gap],
    ) => [
      `{% if ${holds ? "a" : "no"} %}${gap}${yes[0]}{%else%}${no[0]}{% end %}${gap}`,
      (holds ? yes : no)[1],
    ]),
  }));
  await fc.assert(fc.property(body, ([source, expected]) => render(source) === expected), {
    seed: 5,
    numRuns: 500,
  });
});

Deno.test("any text renders or is refused at a place inside it", async () => {
  const unit = fc.constantFrom(
    ..."{}%\\\n .0a",
    "{{",
    "}}",
    "{% ",
    " %}",
    "if ",
    "each ",
    "else",
    "end",
    "list",
  );
  await fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (source) => {
      try {
        return typeof render(source) === "string";
      } catch (error) {
        return error instanceof TemplateFault && "{\\".includes(source[error.at]);
      }
    }),
    { seed: 5, numRuns: 3000 },
  );
});

Deno.test("dates are written as by strftime", () => {
  const date = new Date("2021-01-03T15:04:05Z");
  assert.equal(
    strftime("%F %T|%e|%-d|%_m|%j|%^a %b|%I%P|%%Y|%Q", date),
    "2021-01-03 15:04:05| 3|3| 1|003|SUN Jan|03pm|%Y|%Q",
  );
  assert.equal(strftime("%G-W%V-%u %U %W %:z %D", date), "2020-W53-7 01 00 +00:00 01/03/21");
});
