import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { start } from "./support/process.ts";
import { ASSETS, releaseServer, ROOT, sha256, standIn } from "./support/release_server.ts";
import { plainFolder } from "./support/repo.ts";

const LINUX = "tagwright-linux-x64";
const BASICS = ["tr", "mkdir", "mktemp", "rm", "chmod", "mv", "cat"];
const find = (tool) => Deno.env.get("PATH").split(":").map((dir) => join(dir, tool)).find(existsSync);
const HASHERS = ["sha256sum", "shasum", "openssl"];

/** A machine whose PATH has only `tools`, and an old tagwright in a folder with a space in its name. */
async function machine({ system = "Linux", cpu = "x86_64", tools = ["curl", "wget", ...HASHERS] } = {}) {
  const folder = await plainFolder({ "my bin/tagwright": "old" });
  const server = releaseServer();
  for (const tool of [...BASICS, ...tools].filter(find)) {
    await Deno.symlink(find(tool), join(folder.root, tool));
  }
  const uname = `#!/bin/sh\nif [ "$1" = -s ]; then echo ${system}; else echo ${cpu}; fi\n`;
  await Deno.writeTextFile(join(folder.root, "uname"), uname, { mode: 0o755 });
  const spawn = (...args) =>
    start("/bin/sh", [join(ROOT, "install.sh"), "--dir", "my bin", ...args], {
      cwd: folder.path,
      env: { ...folder.env, PATH: folder.root, TAGWRIGHT_URL: `${server.url}/` },
    });
  const installed = () => [...Deno.readDirSync(join(folder.path, "my bin"))].map(({ name }) => name);
  return {
    files: server.files,
    spawn,
    async installs(asset, ...args) {
      const { code, stdout, stderr } = await spawn(...args).done;
      assert.equal(code, 0, stderr);
      const name = asset.endsWith(".exe") ? "tagwright.exe" : "tagwright";
      assert.equal(stdout, `${folder.path}/my bin/${name}\n`);
      assert.equal(await folder.read(`my bin/${name}`), standIn(asset));
      assert.deepEqual(installed().filter((file) => file.startsWith(".")), []);
    },
    async refuses(code, message, child = spawn()) {
      const run = await child.done;
      assert.equal(run.code, code, run.stderr);
      assert.match(run.stderr, message);
      assert.deepEqual(installed(), ["tagwright"]);
      assert.equal(await folder.read("my bin/tagwright"), "old");
    },
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      await folder[Symbol.asyncDispose]();
    },
  };
}

Deno.test("each platform gets its own executable, and each is one that is compiled", async () => {
  const platforms = [
    "Linux x86_64",
    "Linux aarch64",
    "Darwin x86_64",
    "Darwin arm64",
    "MINGW64_NT-10.0 x86_64",
  ];
  for (const [index, [system, cpu]] of platforms.map((platform) => platform.split(" ")).entries()) {
    await using pc = await machine({ system, cpu });
    await pc.installs(ASSETS[index]);
  }
  const compile = await Deno.readTextFile(join(ROOT, "scripts/compile.ts"));
  assert.deepEqual(compile.match(/(?<=")tagwright-[\w.-]+/g), ASSETS);
});

for (const tools of [["wget", "sha256sum"], ["curl", "shasum"], ["curl", "openssl"]]) {
  Deno.test(`it installs with only ${tools.join(" and ")}`, { ignore: !tools.every(find) }, async () => {
    await using pc = await machine({ tools });
    await pc.installs(LINUX);
  });
}

Deno.test("SHA256SUMS may have a BOM, CRLF, upper case, a binary mark and no last newline", async () => {
  await using pc = await machine();
  const line = `${sha256(standIn(LINUX)).toUpperCase()} *${LINUX}`;
  for (const text of [`\uFEFF${line}\r\n`, `${sha256("x")}  ${LINUX}.sig\n\n${line}`]) {
    pc.files.SHA256SUMS = text;
    await pc.installs(LINUX);
  }
});

Deno.test("a given checksum overrules the release's", async () => {
  await using pc = await machine();
  await pc.refuses(1, /does not match/, pc.spawn("--sha256", sha256("another")));
  delete pc.files.SHA256SUMS;
  await pc.installs(LINUX, `--sha256=${sha256(standIn(LINUX))}`);
});

Deno.test("a bad release leaves the old executable, and nothing else", async () => {
  const broken = "#!/bin/sh\nexit 127\n";
  for (
    const [files, code, message] of [
      [{ [LINUX]: standIn("changed") }, 1, /does not match its SHA-256/],
      [{ [LINUX]: undefined }, 4, /Cannot download tagwright-linux-x64/],
      [{ SHA256SUMS: undefined }, 4, /Cannot download SHA256SUMS/],
      [{ SHA256SUMS: "<html>Sign in</html>" }, 1, /exactly one checksum/],
      [{ [LINUX]: broken, SHA256SUMS: `${sha256(broken)}  ${LINUX}\n` }, 1, /does not run here/],
    ]
  ) {
    await using pc = await machine();
    Object.assign(pc.files, files);
    await pc.refuses(code, message);
  }
});

Deno.test("a signal during the download installs nothing", async () => {
  await using pc = await machine();
  const child = pc.spawn();
  pc.files[LINUX] = () => {
    child.kill("SIGTERM");
    return new Response(standIn(LINUX));
  };
  await pc.refuses(143, /^$/, child);
});

Deno.test("bad usage and an unfit machine are exit 2", async () => {
  await using pc = await machine();
  await pc.refuses(2, /--url or TAGWRIGHT_URL/, pc.spawn("--url="));
  await pc.refuses(2, /--url needs a value/, pc.spawn("--url"));
  await pc.refuses(2, /Unknown argument --force/, pc.spawn("--force"));
  await pc.refuses(2, /64 hexadecimal/, pc.spawn("--sha256", "abc"));
  await pc.refuses(2, /Cannot write/, pc.spawn("--dir", "my bin/tagwright/below"));
  for (
    const [options, message] of [
      [{ cpu: "riscv64" }, /no executable for Linux on riscv64/],
      [{ tools: HASHERS }, /Neither curl nor wget/],
      [{ tools: ["curl", "wget"] }, /None of sha256sum/],
    ]
  ) {
    await using unfit = await machine(options);
    await unfit.refuses(2, message);
  }
});
