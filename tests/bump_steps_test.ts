import assert from "node:assert/strict";
import { exits, npm, ok, refuses } from "./support/commands.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

const on = (day) => ({ env: { SOURCE_DATE_EPOCH: String(Date.parse(day) / 1000) } });
const bumped = async (repo, line, options) =>
  (await ok(repo, `bump --json ${line}`.trim(), options)).json().version;
const project = (version, settings = "") => ({
  "package.json": npm(version),
  "tagwright.yaml": `project: {${settings}}`,
});

Deno.test("a version goes from alpha through rc to final", async () => {
  await using folder = await plainFolder(project("1.2.3", "prerelease_offset: 1"));
  for (
    const [line, version] of [
      ["--increment MINOR -pr alpha", "1.3.0-alpha.1"],
      ["patch -pr alpha --devrelease 0", "1.3.0-alpha.2.dev.0"],
      ["-pr rc --prerelease-offset 5", "1.3.0-rc.5"],
      ["-pr beta --build-metadata Build-007.01", "1.3.0-rc.6+Build-007.01"],
      ["", "1.3.0"],
      ["patch -pr rc --version-type semver", "1.3.1-rc1"],
      ["patch --increment-mode exact --build-metadata 0.1.0", "1.3.2+0.1.0"],
      ["minor --local-version", "1.3.2+0.2.0"],
    ]
  ) assert.equal(await bumped(folder, line), version, line);
});

Deno.test("each scheme spells and orders its own steps", async () => {
  for (
    const [settings, from, line, to] of [
      ["", "1.2.0-SNAPSHOT", "", "1.2.0"],
      ["", "1.2.0-SNAPSHOT", "-pr rc", "1.2.0-rc.0"],
      ["bumper: semver", "1.2.3-rc.1", "patch -pr rc", "1.2.4-rc.0"],
      ["scheme: semver1", "1.2.0-rc9", "-pr rc", "1.2.0-rc10"],
      ["scheme: pep440", "1!2.0.0", "patch -pr beta", "1!2.0.1b0"],
      ["scheme: {type: semver, order: pep440}", "1.3.dev4", "-pr alpha", "1.3.0-alpha.0"],
      ["scheme: {type: semver, order: pep440}", "1.0.0-SNAPSHOT", "patch", "1.0.0"],
    ]
  ) {
    await using folder = await plainFolder(project(from, settings));
    assert.equal(await bumped(folder, line), to, `${from} ${line}`);
  }
});

Deno.test("flags that conflict, lead down or lead nowhere are refused", async () => {
  await using repo = await repoWithRemote(project("1.3.0-dev.2"));
  await refuses(2, repo, "bump 2.0.0 -pr rc", /--prerelease cannot be used together/);
  await refuses(2, repo, "bump minor --increment major", /together/);
  await refuses(2, repo, "bump patch --local-version --build-metadata x", /together/);
  await refuses(2, repo, "bump patch --build-metadata a/b", /cannot be the build metadata/);
  await refuses(1, repo, "bump --devrelease 1", /lower/);
  await refuses(21, repo, "bump --devrelease 2", /would stay/);
});

Deno.test("a calendar version follows the date, and counts within a period", async () => {
  for (
    const [format, from, day, line, to] of [
      ["YYYY.MM.MICRO", "2025.4.0", "2025-04-30", "", "2025.4.1"],
      ["YYYY.MM.MICRO", "2025.4.7", "2025-10-01", "major", "2025.10.0"],
      ["YYYY.MM.MICRO", "2025.4.1-rc.0", "2025-04-09", "", "2025.4.1"],
      ["YYYY.MM.MICRO", "2025.4.1-rc.3", "2025-05-01", "-pr rc", "2025.5.0-rc.0"],
      ["YYYY.MM.MICROMODIFIER", "2025.4.1b0", "2025-04-09", "-pr beta", "2025.4.1b1"],
      ["YY.MINOR.MICRO", "25.1.3", "2025-04-09", "minor", "25.2.0"],
      ["MAJOR.YYYY.0W", "3.2026.52", "2027-01-01", "", "3.2026.53"],
      ["MAJOR.YYYY.0W", "3.2026.53", "2027-01-04", "major", "4.2027.01"],
    ]
  ) {
    await using folder = await plainFolder(project(from, `scheme: {type: calver, format: ${format}}`));
    assert.equal(await bumped(folder, line, on(day)), to, `${from} ${line}`);
  }
});

Deno.test("tags and aliases keep zero padding, and a period with no counter has one release", async () => {
  await using repo = await repoWithRemote({
    "tagwright.yaml": "scm: {tag_format: 'r${major}.${minor}.${patch}'}\n" +
      "project: {scheme: calver, format: YY.0M.0D, aliases: [major.minor]}",
  });
  assert.equal(await bumped(repo, "--tag", on("2025-04-09")), "25.04.09");
  assert.deepEqual(Object.keys(await repo.tags()), ["r25.04", "r25.04.09"]);
  await repo.commit("fix: more");
  await refuses(1, repo, "bump", /no counter/, on("2025-04-09"));
  await refuses(1, repo, "bump", /later than today, 2025-04-08/, on("2025-04-08"));
  assert.equal((await ok(repo, "status --json", on("2025-04-09"))).json().next_version, null);
  assert.equal(await bumped(repo, "-n", on("2025-05-01")), "25.05.01");
});

Deno.test("a first release may be a pre-release", async () => {
  await using repo = await repoWithRemote({ "README.md": "" });
  assert.equal(await bumped(repo, "-n patch -pr rc"), "0.1.0-rc.0");
  assert.equal(await bumped(repo, "-n --scheme calver -pr rc", on("2025-04-09")), "2025.4.0-rc.0");
});

Deno.test("a bad format is refused with its place", async () => {
  const faults = { "YYYY.QQ": /no token/, "MM.YYYY": /not rise/, "YYYYMM": /length varies/ };
  for (const [format, message] of Object.entries(faults)) {
    await using folder = await plainFolder(project("2025.1", `scheme: calver, format: ${format}`));
    const { stderr } = await exits(2, folder, "bump");
    assert.match(stderr, message);
    assert.match(stderr, /tagwright.yaml:1/);
  }
});
