/** Writes an executable for every supported platform, the installers and their checksums to dist/release. */
import { BUNDLE, bundle, emptyFolder, fail } from "./bundle.ts";
import { compile } from "./executable.ts";

const FOLDER = "dist/release";
const TARGETS = {
  "tagwright-linux-x64": "x86_64-unknown-linux-gnu",
  "tagwright-linux-arm64": "aarch64-unknown-linux-gnu",
  "tagwright-macos-x64": "x86_64-apple-darwin",
  "tagwright-macos-arm64": "aarch64-apple-darwin",
  "tagwright-windows-x64.exe": "x86_64-pc-windows-msvc",
};
const INSTALLERS = {
  "install.sh": "install.sh",
  "tagwright.gitlab-ci.yml": "templates/tagwright.gitlab-ci.yml",
};

async function sha256(path: string): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await Deno.readFile(path))).toHex();
}

await bundle();
await emptyFolder(FOLDER);

let sums = "";
for (const [name, target] of Object.entries(TARGETS)) {
  const path = `${FOLDER}/${name}`;
  const { ok, log } = await compile(BUNDLE, path, { target });
  if (!ok) fail(`Cannot compile ${name}:\n${log}`);
  sums += `${await sha256(path)}  ${name}\n`;
  console.error(`Built ${path}`);
}
for (const [name, source] of Object.entries(INSTALLERS)) {
  await Deno.copyFile(source, `${FOLDER}/${name}`);
  sums += `${await sha256(source)}  ${name}\n`;
}
await Deno.writeTextFile(`${FOLDER}/SHA256SUMS`, sums);
console.error(`Wrote ${FOLDER}/SHA256SUMS`);
