/** A loopback server with one release's files, as the install script finds them. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { PROGRAM } from "./process.ts";

export const ROOT = join(import.meta.dirname, "../..");
export const ASSETS = ["linux-x64", "linux-arm64", "macos-x64", "macos-arm64", "windows-x64.exe"]
  .map((platform) => `tagwright-${platform}`);

export const sha256 = (text) => createHash("sha256").update(text).digest("hex");

/** Stands in for a platform's executable: it names the platform, and runs the program under test. */
export const standIn = (asset) => `#!/bin/sh\n# ${asset}\nexec '${PROGRAM}' "$@"\n`;

/** A value of `files` is a text or a function that gives a response. Like GitHub, it redirects each download. */
export function releaseServer() {
  const files = Object.fromEntries(ASSETS.map((asset) => [asset, standIn(asset)]));
  files.SHA256SUMS = ASSETS.map((asset) => `${sha256(files[asset])}  ${asset}\n`).join("");
  files["install.sh"] = Deno.readTextFileSync(join(ROOT, "install.sh"));
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const [, folder, name] = new URL(url).pathname.split("/");
    if (folder === "v1") return Response.redirect(new URL(`/storage/${name}`, url));
    const file = folder === "storage" ? files[name] : undefined;
    return typeof file === "function" ? file() : new Response(file, { status: file ? 200 : 404 });
  });
  return {
    files,
    url: `http://127.0.0.1:${server.addr.port}/v1`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
