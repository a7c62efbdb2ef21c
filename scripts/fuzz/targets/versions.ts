import { calver } from "../../../lib/schemes/calver.ts";
import type { Scheme } from "../../../lib/schemes/scheme.ts";
import { semver } from "../../../lib/schemes/semver.ts";
import { schemes } from "../../../lib/schemes/table.ts";
import { tagFormat } from "../../../lib/tags/format.ts";
import { expect, type Target, type Targets, words } from "../target.ts";

const SAMPLES = words(
  "1.2.3 v1.0.0-rc.1+b.5 1!2.0a1.post2.dev3+l.1 1.2.3-a1-dev2 2030.01.2 7 1.2.alpha3 1.2.3-be4",
);
const TOKENS = words(". - + _ ! 0 .0 v rc a dev post alpha .a -a SNAPSHOT");
const FORMATS = words("v${version} ${name}@$version r-$major.$minor.$patch$prerelease$devrelease $$-$major");

function check(scheme: Scheme, text: string): void {
  const version = scheme.parse(text);
  if (!version) return;
  for (const format of formats) format.tagOf(version);
  const again = scheme.parse(scheme.print(version));
  expect(again && scheme.compare(version, again) === 0, "a printed version reads back as an equal one");
  // Some schemes refuse a step between phases, which would end the check.
  for (const level of scheme.levels.filter((name) => !["alpha", "beta", "release"].includes(name))) {
    expect(scheme.parse(scheme.next(version, { level })), "the next version is one of the scheme");
  }
}

function schemeTarget(scheme: Scheme): Target {
  const samples = [scheme.example, scheme.first, ...SAMPLES.filter((text) => scheme.parse(text))];
  return { samples, tokens: TOKENS, run: (text) => check(scheme, text) };
}

const formats = FORMATS.map((template) => tagFormat(template, { name: "core" }));

export const VERSIONS: Targets = {
  ...Object.fromEntries(schemes.entries().map(([name, scheme]) => [`version/${name}`, schemeTarget(scheme)])),
  "version/calver-format": {
    samples: words("YYYY.0M.MICRO YY.MM.DD YYYY-0M-0D.MICRO"),
    tokens: words("YYYY YY 0Y MM 0M WW 0W DD 0D MAJOR MINOR MICRO . - _"),
    run(format) {
      const scheme = calver(format, () => new Date("2030-01-02T12:00:00Z"));
      expect(scheme.parse(scheme.first), "the first version fits its format");
    },
  },
  "tag/format": {
    samples: FORMATS,
    tokens: words("$ { } $$ ${version} $major $minor $prerelease $name ( [ * /"),
    run(template) {
      const format = tagFormat(template, { name: "core" });
      format.read(format.tagOf(semver.parse("1.2.3-rc.1")!), semver);
    },
  },
  "tag/name": {
    samples: words("v1.2.3-rc.1 core@1.0.0+b r-1.2.3rc1.dev2 $-4"),
    tokens: [...TOKENS, "@"],
    run: (tag) => formats.map((format) => format.read(tag, semver)),
  },
};
