import assert from "node:assert/strict";
import { output, withPlugin } from "./support/plugins.ts";

const BUILDS = `{
  schemes: { build: {
    summary: "Counts builds", first: "b1", levels: ["patch"],
    parse: (text) => /^b\\d+$/.test(text) ? { numbers: [+text.slice(1)] } : undefined,
    compare: (a, b) => a.slice(1) - b.slice(1),
    next: (text) => "b" + (+text.slice(1) + 1),
  } },
  manifests: { header: {
    summary: "A C header",
    find: (text) => [...text.matchAll(/(?<=BUILD )\\w+/g)].map((m) => ({ start: m.index, end: m.index + m[0].length })),
  } },
  bumpers: { each: { summary: "A build a commit", bump: async ({ commits }) => commits.length ? "patch" : undefined } },
}`;
const NEWS = `{ formats: { news: {
  summary: "Plain text",
  render: ({ version, sections }) => ["= " + version, ...sections.flatMap((s) => s.entries.map((e) => e.text))].join("\\n"),
  heading: (line) => /^= (.+)/.exec(line)?.[1],
} } }`;

Deno.test("a scheme, a manifest type and a bumper make a release together", async () => {
  const project = { scheme: "build", manifests: [{ type: "header", path: "v.h" }], bumper: { type: "each" } };
  const repo = await withPlugin(BUILDS, { project, scm: { tag_prefix: "" } }, {
    "v.h": "#define BUILD b9\r\n",
  });
  await repo.tag("b9");
  assert.equal((await repo.tagwright("bump")).code, 3);
  await repo.commit("work");
  await output(repo, "bump", "--tag");
  assert.equal(await repo.read("v.h"), "#define BUILD b10\r\n");
  assert.ok("b10" in await repo.tags());
  assert.equal((await repo.run(["max"], { stdin: "b9\nb10\nb2\n" })).stdout, "b10\n");
  const { schemes } = (await repo.tagwright("list-schemes", "--json")).json();
  assert.deepEqual(schemes.at(-1), { name: "build", summary: "Counts builds", plugin: "p.js" });
  assert.match(await output(repo, "show-config"), /plugins:\s+(- |\[ ?)p.js/);

  const refused = await repo.tagwright("status", "--no-plugins");
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /Unknown .*\n.*--no-plugins left out p.js/);
});

Deno.test("a format adds what is missing, keeps the rest, and is read back", async () => {
  const old = "News\r\n\r\n= 1.0.0\r\nBy hand\r\n";
  const repo = await withPlugin(NEWS, { changelog: { path: "NEWS", format: "news" } }, { NEWS: old });
  await repo.commit("feat: export");
  await output(repo, "bump", "--changelog", "--tag");
  await output(repo, "changelog");
  assert.equal(await repo.read("NEWS"), old.replace("=", "= 1.1.0\r\nexport\r\n\r\n="));
  assert.equal(await output(repo, "show-notes", "--from-changelog", "--version", "1.0.0"), "By hand\n");
});

Deno.test("what a plugin prints or leaves unhandled goes to stderr", async () => {
  const source = `import process from "node:process";
    const bytes = new TextEncoder().encode("noise\\n");
    console.log("noise"); console.table(["noise"]); console.group("noise"); console.dir("noise");
    Deno.stdout.writeSync(bytes); await Deno.stdout.write(bytes); process.stdout.write(bytes);
    Promise.reject(new Error("stray"));
    export default {};`;
  const run = await (await withPlugin("{}", {}, { "p.js": source })).tagwright("status", "--json");
  assert.equal(run.code, 0, run.stderr);
  assert.ok(run.json());
  assert.equal(run.stderr.match(/noise/g).length, 7);
  assert.match(run.stderr, /The plugin p.js left an error unhandled: stray/);
});

Deno.test("--no-plugins runs none on any route", async () => {
  const repo = await withPlugin('Deno.writeTextFileSync("ran", "")');
  for (const args of [["status"], ["list-rules"], ["max"], ["-n", "labels", "example"]]) {
    assert.equal((await repo.run([...args, "--no-plugins"], { stdin: "1.0.0\n" })).code, 0);
  }
  assert.equal(await repo.git("status", "--short"), "");
});

Deno.test("a broken config does not keep the built-in names from being listed", async () => {
  const repo = await withPlugin("{}", {}, { "tagwright.yaml": "plugins: [\n" });
  assert.match(await output(repo, "list-rules"), /not_empty/);
});
