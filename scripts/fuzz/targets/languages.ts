import { renderTemplate } from "../../../lib/changelog/gitlab/render.ts";
import { strftime } from "../../../lib/changelog/gitlab/strftime.ts";
import { parseTemplate, TemplateFault } from "../../../lib/changelog/gitlab/template.ts";
import { expandVariables } from "../../../lib/releaser/variables.ts";
import { isGlob, matchesGlob } from "../../../lib/support/glob.ts";
import { compilePattern } from "../../../lib/support/pattern.ts";
import { renderJinja } from "../../../lib/templates/jinja.ts";
import { expect, type Targets, words } from "../target.ts";

const DATA = { title: "a b", count: 2, entries: [{ title: "x", tags: ["t"] }, { title: "y", tags: [] }] };

export const LANGUAGES: Targets = {
  "pattern": {
    samples: [
      String.raw`(?s)^(?P<type>feat|fix)(?:\((?P<scope>[^()\r\n]*)\))?!?:\s(.+)\Z`,
      String.raw`(?x) \b v? (\d{1,3}) [.-] \1 (?<!a) (?i:rc)*+ (?>\w+?) # note`,
      String.raw`(?P<a>[\w\-\]\x41-\u00e9])(?P=a)(?#c)\071$`,
    ],
    tokens: words(String.raw`( ) (?: (?> (?= (a) [ ] [^ [a] { } {2} {1, * + ? *+ | ^ $ \b \W \1 #`),
    run: (source) => compilePattern(source, { key: "pattern" }).test("fix(a): 1.1"),
  },
  "glob": {
    samples: words("dist/**/*.tar.gz release/[!a-c]?.x packages/*"),
    tokens: words("* ** **/ ? [ ] [! [] [a] / . .. ^"),
    run: (glob) => [isGlob(glob), matchesGlob(glob, "dist/a/b.tar.gz"), matchesGlob("**/*a*[b]", glob)],
  },
  "template/gitlab": {
    samples: [
      "{% if entries %}\n{% each entries %}\n- {{ title }}\\\n{{ tags.0 }}{% end %}{% else %}no{% end %}",
    ],
    tokens: [...words("{{ }} {% %} { } . it {%end%} {%else%}"), "{% if it %}", "{% each it %}"],
    run(source) {
      try {
        renderTemplate(parseTemplate(source), DATA);
      } catch (error) {
        // The reader of GitLab's config makes a `UserError` of it, with the line of this offset.
        if (!(error instanceof TemplateFault)) throw error;
        expect(error.at <= source.length, "a fault lies inside the template");
      }
    },
  },
  "template/date": {
    samples: ["%Y-%m-%d", "%-d %^B %_5j %:z %3N %%"],
    tokens: words("% %- %_ %0 %^ : 9 %c %N %s"),
    run: (format) => strftime(format, new Date(0)),
  },
  "template/jinja": {
    samples: [
      "{% for e in entries if e.title %}\n{{ loop.index }}. {{ e.title | upper }}{%- else -%}no{% endfor %}{# c #}",
      "{% macro m(a, b=1) %}{{ a ~ b * 2 }}{% endmacro %}{{ m('x\\n') }}{% raw %} {{ {% endraw %}",
      "{% set d = {'k': [1, 2.5, (3,)]} %}{{ d.k[::-1] | join(', ') }}{{ title.split(' ')[0] if count > 1 else none }}",
      "{{ entries | map(attribute='title') | sort | list }}{{ title | replace('a', 'b') | indent(2) | trim | title }}",
      "{% if count is defined and not title.startswith('x') %}{{ title.strip() }}{{ 7 // 2 % 3 }}{% endif %}",
      "{% for k, g in entries | groupby('title') %}{{ g | length }}{{ range(3) | first | int }}{% endfor %}",
    ],
    tokens: [
      ...words("{{ }} {% %} {# ( ) [ ] { ' \" | . , : ~ * ** +1 -1 .a |list none [] {}"),
      "not ",
      "{% if 1 %}",
    ],
    run: (source) => renderJinja({ name: "template", source, data: DATA, trimBlocks: true }),
  },
  "releaser-variables": {
    samples: ["Release $TAG of ${NAME}: $$CHANGELOG"],
    tokens: words("$ ${ } $$ $A _ :// @ :"),
    run(name) {
      const chosen = { entry: { name }, placeOf: () => ({ path: "releaser.json" }) };
      const expanded = expandVariables(chosen as never, () => undefined, true);
      expect(expanded.name === name, "a variable with no value stays as written");
      expandVariables({ ...chosen, entry: { name: "$A" } } as never, () => name);
    },
  },
};
