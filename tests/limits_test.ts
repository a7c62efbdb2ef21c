// What docs/limits.md states, through the command line: accepted at the limit, and refused past it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

const MIB = 2 ** 20;
const LOOPS = ["categories", "entries", "commit.trailers", "it", "it"];
const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

function refused(run, reason) {
  assert.equal(run.code, 2, run.stderr);
  assert.match(run.stderr, reason);
}

/** `show-version` in a folder whose file `name` has each text in turn. */
async function holdsUpTo(name, [within, past], reason, files = {}) {
  await using folder = await plainFolder({ ...files, [name]: within });
  const run = await folder.tagwright("show-version");
  assert.equal(run.stdout, "1.0.0\n", run.stderr);
  await folder.write(name, past);
  refused(await folder.tagwright("show-version"), reason);
}

const NESTED = {
  "package.json": (depth) => `{"version": "1.0.0", "a": ${nest("[", "", "]", depth)}}`,
  "Chart.yaml": (depth) => `version: 1.0.0\na: ${nest("[", "", "]", depth)}`,
  "pyproject.toml": (depth) => `a = ${nest("[", "", "]", depth)}\n[project]\nversion = "1.0.0"`,
  "pom.xml": (depth) => `<project><version>1.0.0</version>${nest("<a>", "", "</a>", depth - 1)}</project>`,
};

for (const [name, nested] of Object.entries(NESTED)) {
  Deno.test(`${name} may nest 100 levels deep`, async () => {
    await holdsUpTo(name, [nested(100), nested(101)], /nested more than 100 levels/);
  });
}

Deno.test("YAML aliases may stand for 100,000 values", async () => {
  const chart = (aliases) => `version: 1.0.0\na: &a [${"1,".repeat(999)}]\nb: [${"*a,".repeat(aliases)}]`;
  await holdsUpTo("Chart.yaml", [chart(100), chart(101)], /more than 100000 values/);
});

Deno.test("a tag format may have 255 characters", async () => {
  const config = (length) => `scm: { tag_format: "${"$version".padStart(length, "a")}" }`;
  await holdsUpTo("tagwright.yaml", [config(255), config(256)], /more than 255 characters/, {
    VERSION: "1.0.0",
  });
});

Deno.test("a pattern's groups may nest 200 deep", async () => {
  const config = (depth) => {
    const regex = nest("(", "(?P<version>.+)", ")", depth - 1);
    return JSON.stringify({ project: { manifests: [{ type: "text", path: "v", regex }] } });
  };
  await holdsUpTo("tagwright.json", [config(200), config(201)], /nested more than 200 deep/, { v: "1.0.0" });
});

Deno.test("a file, stdin and a commit's message may hold 64 MiB", async () => {
  await using repo = await repoWithoutRemote({ VERSION: "1.0.0" });
  await Deno.truncate(join(repo.path, "VERSION"), 64 * MIB + 1);
  refused(await repo.tagwright("show-version"), /64 MiB/);
  await repo.git("checkout", "VERSION");
  const large = new Uint8Array(65 * MIB).fill(97);
  refused(await repo.run(["check"], { stdin: large }), /stdin holds more than 64 MiB/);
  await repo.write("../message", large);
  await repo.git("-c", "core.compression=0", "commit", "-q", "--allow-empty", "-F", "../message");
  refused(await repo.tagwright("check", "--rev-range", "HEAD"), /message of commit \w{7} has more than/);
});

Deno.test("a Jinja template is stopped when it works too long, nests too deep or grows too large", async () => {
  await using repo = await repoWithoutRemote({ "tagwright.yaml": "changelog: { template: log.j2 }" });
  await repo.commit("fix: a");
  for (
    const [source, reason] of [
      ["{% for a in range(9999) %}{{ range(9999) | length }}{% endfor %}", /too much work/],
      ["{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}", /more than 100 levels/],
      ["{{ 'a' * 100000001 }}", /over 100000000 characters/],
      [`{{ ${nest("(", "1", ")", 50_000)} }}`, /nests/],
    ]
  ) {
    await repo.write("log.j2", source);
    refused(await repo.tagwright("changelog", "--dry-run"), reason);
  }
});

Deno.test("a GitLab template is stopped past each of its limits", async () => {
  await using repo = await repoWithoutRemote({ VERSION: "1.0.0" });
  const trailers = Array.from({ length: 200 }, (_, at) => `Key-${at}: a`).join("\n");
  await repo.commit(`Mend\n\nChangelog: fixed\n${trailers}`);
  const forEachTrailer = (body) => `{% each categories.0.entries.0.commit.trailers %}${body}{% end %}`;
  for (
    const [template, reason] of [
      ["a".repeat(1_000_001), /more than 1000000 characters/],
      [nest("{% if it %}", "", "{% end %}", 201), /nested more than 200 deep/],
      [`${LOOPS.map((list) => `{% each ${list} %}`).join("")}${"{% end %}".repeat(5)}`, /more than 4 deep/],
      [forEachTrailer(`{{ ${"it.".repeat(60_000)}0 }}`), /after 10000000 steps/],
      [forEachTrailer("a".repeat(400_000)), /after 64000000 characters/],
    ]
  ) {
    await repo.write(".gitlab/changelog_config.yml", JSON.stringify({ template }));
    refused(
      await repo.tagwright("changelog", "--format", "gitlab", "--version", "1.0.0", "--dry-run"),
      reason,
    );
  }
});
