import assert from "node:assert/strict";
import { exits, ok } from "./support/commands.ts";
import { plainFolder } from "./support/repo.ts";

/** The words become the lines of stdin, and the lines of stdout become words. */
async function piped(folder, words, line, env) {
  const { stdout } = await ok(folder, line, { stdin: words.replaceAll(" ", "\n"), env });
  return stdout.trimEnd().replaceAll("\n", " ");
}

async function fails(code, folder, stdin, line, message) {
  const { stdout, stderr } = await exits(code, folder, line, { stdin });
  assert.match(stderr, message);
  assert.equal(stdout, "");
}

Deno.test("sort and max order every scheme, and skip other lines", async () => {
  await using folder = await plainFolder();
  const orders = {
    "semver": "1.9.0 1.10.0-rc.2 1.10.0-rc.10 1.10.0",
    "semver1": "1.0.0-rc9 1.0.0-rc10 1.0.0",
    "pep440": "1.0.dev1 1.0a1 1.0 1.0.post1",
    "calver": "2024.9.1 2024.10.0",
    "major": "9 12 9007199254740992 9007199254740993",
    "minor": "1.9 1.10",
    "patch": "1.2.30 1.10.0",
    "minor-alpha-beta": "1.3.9 1.4.alpha4 1.4.alpha10 1.4.beta1 1.4.0",
    "patch-hyphen-al-be": "1.2.3 1.2.4-alpha 1.2.4-beta 1.2.4",
  };
  for (const [scheme, order] of Object.entries(orders)) {
    const input = `latest  v${order.split(" ").reverse().join(" ")}`;
    assert.equal(await piped(folder, input, `sort --scheme ${scheme}`), order);
    assert.equal(await piped(folder, input, `--scheme ${scheme} max`), order.split(" ").at(-1));
  }
  assert.equal(await piped(folder, "1.0.0+b 2.0.0 1.0.0+a", "sort --reverse"), "2.0.0 1.0.0+b 1.0.0+a");
  assert.equal(await piped(folder, "1.02.3 9.0.0\t V8.0.0", "max --scheme patch"), "1.2.3");
  assert.equal(await piped(folder, "nightly", "max"), "");
});

Deno.test("a version with a stray space is skipped, with one warning", async () => {
  await using folder = await plainFolder();
  const { stdout, stderr } = await ok(folder, "max", { stdin: "1.0.0\nv2.0.0 \n 3.0.0\n" });
  assert.equal(stdout, "1.0.0\n");
  assert.match(stderr, /^.*Line 2, "v2.0.0 ", is skipped.*\n$/);
});

Deno.test("next applies an increment, and calver needs none", async () => {
  await using folder = await plainFolder();
  const env = { SOURCE_DATE_EPOCH: String(Date.parse("2025-04-09") / 1000) };
  assert.equal(await piped(folder, " v3.4.5 ", "next minor"), "3.5.0");
  assert.equal(await piped(folder, "5.7.alpha8", "next beta --scheme minor-alpha-beta"), "5.7.beta1");
  assert.equal(await piped(folder, "24.12.3", "--format YY.0M.MICRO next", env), "25.04.0");
  await fails(2, folder, "1.2.3", "next", /needs an increment[^]*major, minor, patch/);
  await fails(2, folder, "1.2.3", "next alpha", /alpha/);
  await fails(2, folder, "", "next patch", /holds no version/);
  await fails(2, folder, "1.2.3\n1.2.4", "next patch", /several lines/);
  await fails(2, folder, "4.2", "next minor", /"4.2" is not a semver version[^]*--scheme .*minor/);
  await fails(
    2,
    folder,
    "1.2.3",
    "max --scheme semver --format YYYY.MM",
    /--format is for the scheme calver/,
  );
});

Deno.test("limit passes from the minimum up", async () => {
  await using folder = await plainFolder();
  assert.equal(await piped(folder, "v1.10.0", "limit --min v1.10.0"), "");
  await fails(1, folder, "1.9.0", "limit --min 1.10.0", /1.9.0 is below the minimum, 1.10.0/);
  await fails(2, folder, "1.9.0", "limit", /No minimum/);
  await fails(2, folder, "1.9.0", "limit --min one", /"one" \(--min\)/);
});

Deno.test("every filter has JSON", async () => {
  await using folder = await plainFolder();
  const json = async (line, stdin, code = 0) =>
    (await exits(code, folder, `${line} --json`, { stdin })).json();
  const scheme = "semver";
  assert.deepEqual(await json("max", "none"), { version: null, scheme });
  assert.deepEqual(await json("sort", "2.0.0\nv1.0.0"), { versions: ["1.0.0", "2.0.0"], scheme });
  assert.deepEqual(await json("next major", "v1.2.3"), {
    version: "2.0.0",
    previous_version: "1.2.3",
    level: "major",
    scheme,
  });
  const { error, ...verdict } = await json("limit --min 2.0.0", "1.0.0", 1);
  assert.deepEqual(verdict, { version: "1.0.0", min: "2.0.0", passed: false, scheme });
  assert.equal(error.code, "below-minimum");
});

Deno.test("input is a file or stdin, however it was saved", async () => {
  const text = "v1.10.0\r\n\r\n1.9.0\r\n";
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (each) => each.charCodeAt(0)).buffer);
  await using folder = await plainFolder({ "tags.txt": utf16 });
  for (const line of ["--input tags.txt max", "--stream tags.txt max", "max --stream=tags.txt"]) {
    assert.equal(await piped(folder, "9.9.9", line), "1.10.0");
  }
  for (
    const stdin of [utf16, `\ufeff${text}`, "1.9.0\r1.10.0\r", `${"1.0.0\n".repeat(30_000)}\ufeff1.10.0`]
  ) {
    assert.equal((await ok(folder, "max", { stdin })).stdout, "1.10.0\n");
  }
  await fails(2, folder, "", "max --input absent.txt", /"absent.txt" does not exist/);
  await fails(2, folder, "", "--input tags.txt status", /status has no flag --input/);
  await fails(2, folder, new Uint8Array(65 * 2 ** 20), "max", /more than 64 MiB/);
});
