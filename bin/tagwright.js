#!/usr/bin/env node
/** The npm package's program: runs the bundle with the Deno that npm installed beside it. */
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const isWindows = process.platform === "win32";

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** @returns {string} */
function findDeno() {
  const name = `@deno/${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;
  try {
    const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
    return join(dirname(manifest), isWindows ? "deno.exe" : "deno");
  } catch {
    return fail(
      `tagwright needs the package ${name}, which npm did not install.\n` +
        "Install again with --include=optional. It exists for Linux with glibc, macOS and Windows, on x64 and arm64.",
    );
  }
}

/** @returns {string[]} */
function readFlags() {
  const path = join(DIST, "flags.json");
  if (!existsSync(path)) {
    fail("This copy of tagwright was not built.\nInstall it again, and let npm run its prepare script.");
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

const args = ["run", ...readFlags(), join(DIST, "bundle/main.js"), ...process.argv.slice(2)];
const child = spawn(findDeno(), args, {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
});

// This process outlives a signal, so that its caller waits for the rollback. On Windows the console tells the
// child itself, and kill() would end it with no rollback.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", isWindows ? "SIGBREAK" : "SIGQUIT"];
for (const signal of SIGNALS) process.on(signal, () => isWindows || child.kill(signal));

child.on("error", (error) => fail(`Cannot start Deno: ${error.message}\nInstall tagwright again.`));
child.on("exit", (code, signal) => {
  process.exitCode = code ?? 128 + constants.signals[signal];
  if (!SIGNALS.includes(signal)) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
