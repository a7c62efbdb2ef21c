import assert from "node:assert/strict";
import * as fc from "fast-check";
import { UserError } from "../lib/support/errors.ts";
import { renderJinja } from "../lib/templates/jinja.ts";
import { CASES, DATA, OTHERS } from "./support/jinja_cases.ts";

const FILES = new Map(Object.entries({ ...OTHERS, broken: "\n\n{{ 1 + }}", self: "{% include 'self' %}" }));
const render = (source, data = DATA, trimBlocks = true) =>
  renderJinja({ name: "main.j2", source, data, trimBlocks, load: (name) => FILES.get(name) });
const failure = (source) => render(source).then(assert.fail, (error) => error.about);

for (const [source, expected] of CASES) {
  Deno.test(`as Jinja2: ${JSON.stringify(source)}`, async () => assert.equal(await render(source), expected));
}

Deno.test("a BOM and CRLF change nothing, and without trimBlocks a tag's line end stays", async () => {
  assert.equal(await render("\ufeff{% if 1 %}\r\na{% endif %}\r\n", {}, false), "\na");
});

Deno.test("data is never read as a template, and is not changed", async () => {
  const data = { list: ["{{ 1 }}"] };
  assert.equal(await render("{% set _ = list.append(2) %}{{ list|join }}", data), "{{ 1 }}2");
  assert.deepEqual(data.list, ["{{ 1 }}"]);
});

Deno.test("a broken template names its file and line", async () => {
  for (
    const [source, problem, line, path = "main.j2"] of [
      ["a\n{% for x in xs %}\nb", /endfor/, 3],
      ["\n{{ s|shout }}", /no filter named "shout"/, 2],
      ["{% if s %}\n\n{{ nope.a }}{% endif %}", /"a" of an undefined/, 3],
      ["\n{% endif %}", /Unexpected tag "endif"/, 2],
      ["{{ s", /never closed/, 1],
      ["{{ s.shout() }}", /no "shout" to call/, 1],
      ["{% include 'absent' %}", /no template named "absent"/, 1],
      ["{% include 'broken' %}", /Expected a value/, 3, "broken"],
    ]
  ) {
    const about = await failure(source);
    assert.match(about.problem, problem);
    assert.deepEqual([about.code, about.place], ["bad-template", { path, line }]);
  }
});

Deno.test("a runaway template is stopped", async () => {
  const doubling = (start, step) =>
    `{% set n = namespace(v=${start}) %}{% for i in range(60) %}{% set n.v = ${step} %}{% endfor %}{{ n.v }}`;
  for (
    const source of [
      "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
      "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}",
      "{% include 'self' %}",
      "{{ 'a' * 10 ** 10 }}",
      "{{ range(10 ** 12) }}",
      "{{ '%999999999s'|format(1) }}",
      "{{ ('a' * 99999)|replace('a', 'b' * 99999) }}",
      "{% set t = 'a' * 10 ** 6 %}{% for i in range(200) %}{{ t }}{% endfor %}",
      "{% set l = [] %}{{ l.append(l) }}{{ l }}",
      `{{ ${"(".repeat(50_000)} }}`,
      doubling("'a'", "n.v ~ n.v"),
      doubling("[1]", "n.v + n.v"),
      doubling("[1]", "[n.v, n.v]"),
    ]
  ) assert.equal((await failure(source)).code, "runaway-template", source.slice(0, 80));
});

Deno.test("a changelog of 100,000 entries renders", async () => {
  const entries = Array.from({ length: 100_000 }, (_, at) => ({ message: `m${at}`, sha1: "a".repeat(40) }));
  const text = await render(
    "{% for kind, list in changes.items() %}{% for e in list|sort(attribute='message') %}\n" +
      "- {{ e.message|capitalize }} {{ e.sha1[:7] }}\n{% endfor %}{% endfor %}",
    { changes: new Map([[null, entries]]) },
  );
  assert.equal(text.split("\n").length, 100_001);
  assert.ok(text.endsWith("- M99999 aaaaaaa\n"));
});

Deno.test("a damaged template renders or gets a clear error", async () => {
  const damage = fc.tuple(
    fc.constantFrom(...CASES),
    fc.nat(110),
    fc.nat(6),
    fc.constantFrom("", "n", "xs", "(", "|"),
  );
  await fc.assert(
    fc.asyncProperty(
      damage,
      ([[source], at, length, put]) =>
        render(source.slice(0, at) + put + source.slice(at + length)).then(
          (text) => typeof text === "string",
          (error) => error instanceof UserError && error.about.place.line > 0,
        ),
    ),
    { seed: 4, numRuns: 3000 },
  );
});
