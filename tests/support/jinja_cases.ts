/** Templates, and what Jinja2 3.1.6 renders for them with `trim_blocks` and the data below. */
export const CASES = [
  [
    '{{ n }} {{ true }} {{ False }} {{ xs }} {{ nope }}{{ (1,) }} {{ ["it\'s", "a\\n", n] }}',
    "None True False ['b', 'A', 'c', 'a'] (1,) [\"it's\", 'a\\n', None]",
  ],
  [
    "{{ changes }} {{ {'z': 1, 'a': {'b': 2}} }} {{ 'a' ~ n ~ nope ~ true }}",
    "{'Fix': [1], None: [2], 'Feat': [3, 4]} {'z': 1, 'a': {'b': 2}} aNoneTrue",
  ],
  ["{% for k, v in changes.items() if v %}{{ k }}={{ v }};{% endfor %}", "Fix=[1];None=[2];Feat=[3, 4];"],
  [
    "{{ changes[none] }} {{ changes.Fix }} {{ none in changes }} {{ changes|length }} {{ changes|list }}",
    "[2] [1] True 3 ['Fix', None, 'Feat']",
  ],
  [
    "{{ changes.get('x') }} {{ changes.get('x', 1) }} {{ changes.keys()|list }} {{ changes.values()|list }}",
    "None 1 ['Fix', None, 'Feat'] [[1], [2], [3, 4]]",
  ],
  [
    "{% for x in [] %}a{% else %}none{% endfor %}{% if n %}1{% elif [] %}2{% elif xs %}3{% else %}4{% endif %}",
    "none3",
  ],
  [
    "{% for c in 'a😀c' %}{{ loop.index }}{{ loop.index0 }}{{ loop.previtem }}{{ c }}{{ loop.nextitem }} {% endfor %}",
    "10a😀 21a😀c 32😀c ",
  ],
  [
    "{% for x in xs if x != 'a' %}{{ loop.first }}{{ loop.last }}{{ loop.cycle(1, 2) }} {% endfor %}",
    "TrueFalse1 FalseFalse2 FalseTrue1 ",
  ],
  ["{% set a = 1 %}{% for x in xs %}{% set a = a + 1 %}{{ a }}{% endfor %}{{ a }}", "22221"],
  ["{% set ns = namespace(c=0) %}{% for x in xs %}{% set ns.c = ns.c + 1 %}{% endfor %}{{ ns.c }}", "4"],
  [
    "{% set a, b = s.split(' ', 1) %}{{ b }}{% set t | upper %}x{{ a }}{% endset %}{{ t }}",
    "big WorldXHELLO",
  ],
  [
    "{% set l = [] %}{% for x in xs %}{% set _ = l.append(x) %}{% endfor %}{{ l }}{{ l.append(1) }}",
    "['b', 'A', 'c', 'a']None",
  ],
  [
    "{% set g = {} %}{% for e in es %}{{ g.setdefault(e.scope, []).append(e.m) or '' }}{% endfor %}{{ g }}",
    "{'ui': ['one', 'four'], None: ['two'], 'api': ['three']}",
  ],
  [
    "{% macro m(a, b='B', c=a) %}{{ a }}{{ b }}{{ c }}{% endmacro %}{{ m(1) }} {{ m(1, c=2) }} {{ m(b=n) }}",
    "1B1 1B2 None",
  ],
  [
    "a {#- c -#} b {{- 1 -}} \n c {%- if 1 -%} \n d {%- endif %}\ne{# c #}\nf{% if 1 +%}\n{% endif %}{{ 1 }}\n\n",
    "ab1cdef\n1\n",
  ],
  [
    "{% raw %}\n{{ x }}{% if %}{% endraw %}\na {{ '}}' }}{% filter upper %}b{% endfilter %}",
    "\n{{ x }}{% if %}a }}B",
  ],
  ["{% extends 'base' %}{% set v = 1 %}lost{% block a %}{{ super() }}x{% endblock %}", "<Ax|B1>"],
  [
    "{% for x in [1] %}{% include 'part' %}{% endfor %}{% include 'no' ignore missing %}",
    "[Hello big World1]",
  ],
  [
    "{% import 'lib' as l %}{{ l.hi(l.k) }}{% from 'lib' import hi as h, k with context %}{{ h(k) }}",
    "hi 3hi 3Hello big World",
  ],
  [
    "{{ 1 if n else 2 }}{{ 1 if n }} {{ 'a' not in xs }} {{ 'big' in s }} {{ n or 'x' }} {{ 1 and [] }} {{ not n }}",
    "2 False True x [] True",
  ],
  [
    "{{ '=' * 3 }} {{ [1] + [2] }} {{ 'a' + 'b' }} {{ 7 // 2 }} {{ -7 % 3 }} {{ 1 + 2 * 3 }} {{ 1 < 2 < 2 }} {{ 1 / 2 }}",
    "=== [1, 2] ab 3 2 7 False 0.5",
  ],
  [
    "{{ s[:7] }} {{ s[-1] }} {{ s[::-1] }} {{ xs[1:-1] }} {{ xs[9] }}{{ xs[9] is defined }} {{ xs.0 }} {{ n.a }}",
    "Hello b d dlroW gib olleH ['A', 'c'] False b ",
  ],
  [
    "{{ n is none }} {{ nope is none }} {{ n is not defined }} {{ 4 is divisibleby 2 }} {{ 1 is in [1] }}",
    "True False False True True",
  ],
  [
    "{{ ' a  b c '.split() }} {{ ' a  b c '.split(none, 1) }} {{ 'a.b.c'.rsplit('.', 1) }} {{ 'a b c'.rsplit(maxsplit=1) }}",
    "['a', 'b', 'c'] ['a', 'b c '] ['a.b', 'c'] ['a b', 'c']",
  ],
  [
    "{{ s.startswith(('x', 'He')) }} {{ s.endswith('x') }} {{ '12'.isdigit() }} {{ ''.isdigit() }} {{ s.capitalize() }}",
    "True False True False Hello big world",
  ],
  [
    "{{ s.replace('l', '$&', 2) }} {{ ' a '.strip() }}{{ 'vv1v'.lstrip('v') }}{{ 'a..'.rstrip('.') }} {{ s.lower() }}",
    "He$&$&o big World a1va hello big world",
  ],
  [
    "{{ s.upper() }} {{ \"it's a-b\".title() }} {{ ', '.join(xs) }} {{ 'a\\n\\nb\\r\\n'.splitlines() }}",
    "HELLO BIG WORLD It'S A-B b, A, c, a ['a', '', 'b']",
  ],
  [
    "{{ ' a '|trim }} {{ s|lower }} {{ n|upper }} {{ \"it's a-b\"|title }} {{ s|capitalize }} {{ s|replace('l', 'L', 1) }}",
    "a hello big world NONE It's A-B Hello big world HeLlo big World",
  ],
  [
    "{{ nope|default('d') }} {{ n|default('d') }} {{ ''|default('d', true) }} {{ 'a😀'|length }} {{ nope|length }}",
    "d None d 2 0",
  ],
  [
    "{{ es|map(attribute='m')|map('upper')|join('/') }} {{ es|join(',', attribute='scope') }}",
    "ONE/TWO/THREE/FOUR ui,None,api,ui",
  ],
  [
    "{{ es|selectattr('scope')|list|length }} {{ es|rejectattr('scope', 'equalto', 'ui')|list }}",
    "3 [{'scope': None, 'm': 'two'}, {'scope': 'api', 'm': 'three'}]",
  ],
  [
    "{{ xs|sort }} {{ xs|sort(true, true) }} {{ es|sort(attribute='m')|first }} {{ {'b': 1, 'A': 2}|dictsort }}",
    "['A', 'a', 'b', 'c'] ['c', 'b', 'a', 'A'] {'scope': 'ui', 'm': 'four'} [('A', 2), ('b', 1)]",
  ],
  ["{% for k, l in es|selectattr('scope')|groupby('scope') %}{{ k }}{{ l|length }}{% endfor %}", "api1ui2"],
  [
    "{% for g in es|groupby('m') %}{{ g.grouper }}{{ g.list[0].scope }} {% endfor %}",
    "fourui oneui threeapi twoNone ",
  ],
  [
    "{{ xs|unique|list }} {{ xs|reverse|list }} {{ s|reverse }} {{ xs|last }} {{ []|first }} {{ range(1, 6, 2)|list }}",
    "['b', 'A', 'c'] ['a', 'c', 'A', 'b'] dlroW gib olleH a  [1, 3, 5]",
  ],
  [
    "{{ '%s: %03d %-4s| %.1f%%'|format(n, -5, 'a', 2) }} {{ '%(a)s'|format(a=1) }} {{ '%s-%r' % (1, 'a') }}",
    "None: -05 a   | 2.0% 1 1-'a'",
  ],
  [
    "{{ 'a\\n\\nb\\n'|indent }}|{{ 'a\\n\\nb'|indent(2, true, true) }}|{{ 'a\\nb'|indent('> ', first=true) }}",
    "a\n\n    b\n|  a\n  \n  b|> a\n> b",
  ],
  [
    "{{ s|truncate(9) }} {{ s|truncate(9, true) }} {{ s|truncate(11) }} {{ s|truncate(11, false, '…', 0) }}",
    "Hello... Hello ... Hello big World Hello big…",
  ],
  ["{{ s.constructor }}{{ xs['length'] }}{{ changes.__proto__ }}{{ range.name }}{{ toString }}", ""],
  [
    "{% with a = 1, b = s %}{{ a }}{{ b }}{% endwith %}{{ a }}{% set j = joiner('|') %}{% for x in xs %}{{ j() }}{{ x }}{% endfor %}",
    "1Hello big Worldb|A|c|a",
  ],
  [
    "{{ '{} {{{k}}} {:>4}|{:*^7}|{:.3}|{!r}|{:.1f}'.format(1, 'a', 'bc', 'abcdef', 'q', 2, k=n) }} {{ '{1}{0}'.format(1, 2) }}",
    "1 {None}    a|**bc***|abc|'q'|2.0 21",
  ],
  [
    "{{ 'a: b: c'.partition(': ') }}{{ 'a: b: c'.rpartition(': ') }}{{ 'a'.partition('x') }}{{ 'a'.rpartition('x') }}",
    "('a', ': ', 'b: c')('a: b', ': ', 'c')('a', '', '')('', '', 'a')",
  ],
  [
    "{{ 'a😀a'.rfind('a') }} {{ 'ab'.index('b') }} {{ '-7'.zfill(4) }} {{ 'ab'.center(5, '-') }} {{ 'a'|center(4) }}|",
    "2 1 -007 --ab-  a  |",
  ],
  [
    "{{ 'A1'.isupper() }} {{ '1'.islower() }} {{ 'a1'.isalnum() }} {{ ' '.isspace() }} {{ '½'.isnumeric() }}",
    "True False True True True",
  ],
  [
    "{% set l = [3, 1, 2] %}{% set _ = l.insert(0, 9) %}{% set _ = l.remove(1) %}{% set _ = l.sort(reverse=true) %}{{ l }}{{ l.index(3) }}{{ l.count(9) }}",
    "[9, 3, 2]11",
  ],
  [
    "{% set d = {'a': 1, 'b': 2} %}{{ d.pop('a') }}{{ d.pop('z', none) }}{{ d }} {{ xs|batch(3)|list }} {{ 'a b-c'|wordcount }}",
    "1None{'b': 2} [['b', 'A', 'c'], ['a']] 3",
  ],
  [
    "{{ 'one two three well-known abcdefghijklmnopq r\\n\\nlast'|wordwrap(11, wrapstring='|') }} {{ 'abcdefgh ij'|wordwrap(4, false) }}",
    "one two|three well-|known abcde|fghijklmnop|q r||last abcdefgh\nij",
  ],
  [
    "{{ 'v1+a b/é('|urlencode }} {{ {'q': 'a b/'}|urlencode }} {{ {'b': [n, true], 'a': '<é'}|tojson }} {{ {'a': [1], 'b': []}|tojson(2) }}",
    'v1%2Ba%20b/%C3%A9%28 q=a+b%2F {"a": "\\u003c\\u00e9", "b": [null, true]} {\n  "a": [\n    1\n  ],\n  "b": []\n}',
  ],
];

export const OTHERS = {
  "base": "<{% block a %}A{% endblock %}|{% block b %}B{{ v }}{% endblock b %}>",
  "part": "[{{ s }}{{ x }}]\n",
  "lib": "{% macro hi(w) %}hi {{ w }}{{ s }}{% endmacro %}{% set k = 3 %}",
};

export const DATA = {
  "s": "Hello big World",
  "n": null,
  "xs": ["b", "A", "c", "a"],
  "es": [{ "scope": "ui", "m": "one" }, { "scope": null, "m": "two" }, { "scope": "api", "m": "three" }, {
    "scope": "ui",
    "m": "four",
  }],
  "changes": new Map([["Fix", [1]], [null, [2]], ["Feat", [3, 4]]]),
};
