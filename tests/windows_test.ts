/** The Windows branches, with Windows inputs. They run on any system. */
import assert from "node:assert/strict";
import { win32 } from "node:path";
import { pathToFileURL } from "node:url";
import * as fc from "fast-check";
import { splitVersionFile } from "../lib/config/sections/version_files.ts";
import { onceUnlocked } from "../lib/plan/locked.ts";
import { shellFor } from "../lib/plan/shell.ts";
import { replaceOnWindows } from "../lib/plan/write.ts";
import { inBatches } from "../lib/support/process.ts";
import * as paths from "../lib/support/windows_paths.ts";
import { plainFolder } from "./support/repo.ts";

const slashed = (path) => path.replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
const steps = fc.tuple(
  fc.array(fc.constantFrom("a", "A", "b c", "..", ".", "é#%"), { maxLength: 4 }),
  fc.constantFrom("/", "\\"),
)
  .map(([names, slash]) => names.join(slash));
const absolute = fc.tuple(
  fc.constantFrom("C:\\", "c:/", "D:\\", "\\\\server\\share\\", "//other/share/"),
  steps,
)
  .map((parts) => parts.join(""));

Deno.test("paths on drives and shares come out as Node's win32 has them", () => {
  const property = fc.property(
    absolute,
    fc.oneof(absolute, steps, fc.constant("\\top")),
    steps,
    (from, to, rest) => {
      const [start, end] = [paths.resolve(from), paths.resolve(from, to)];
      assert.equal(end, slashed(win32.resolve(from, to)));
      assert.equal(paths.join(start, rest), slashed(win32.join(start, rest)));
      assert.equal(paths.dirname(end), slashed(win32.dirname(end)));
      assert.equal(paths.rootOf(end), win32.parse(end).root);
      const plugin = win32.join(end, "p.ts");
      assert.equal(paths.fileUrl(plugin), pathToFileURL(plugin, { windows: true }).href);
      const isNear = paths.rootOf(start) === paths.rootOf(end);
      assert.equal(paths.relative(start, end), isNear ? slashed(win32.relative(start, end)) : end);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("the long form of a path is the same path", () => {
  assert.equal(paths.normalize("\\\\?\\c:\\work\\app"), "C:/work/app");
  assert.equal(paths.normalize("\\\\?\\UNC\\server\\share\\app"), "//server/share/app");
});

Deno.test("a drive's colon does not start a version file's pattern", () => {
  assert.deepEqual(splitVersionFile("C:\\app\\a.py:^version", true), {
    path: "C:\\app\\a.py",
    lines: "^version",
  });
  assert.deepEqual(splitVersionFile("v:\\d", false), { path: "v", lines: "\\d" });
});

Deno.test("cmd.exe gets every line of a hook, and a way into a share", () => {
  const launch = (command, folder = "C:/app") => shellFor({ command, folder, env: {} }, "windows")[1];
  assert.deepEqual(launch('echo "a b"').args, ["/d", "/s", "/c", '"echo "a b""']);
  assert.equal(
    launch("a ^\r\n-x\r\n\r\nrem why\nb &&\nc\nif exist d (\n e\n f\n)\n").args[3],
    '"a -x&b &&c&if exist d (e&f)"',
  );
  const { args, env } = launch("a", "//server/share/R&D");
  assert.equal(args[3], '"(pushd "%TAGWRIGHT_HOOK_FOLDER%"||exit 1)&a"');
  assert.equal(env.TAGWRIGHT_HOOK_FOLDER, "\\\\server\\share\\R&D");
});

Deno.test("only a locked file on Windows is waited for, and not for ever", () => {
  function tries(os, code, failures) {
    let count = 0;
    const change = () => assert.ok(++count > failures, `refused (os error ${code})`);
    try {
      onceUnlocked(change, os, () => {});
      return count;
    } catch {
      return `gave up after ${count}`;
    }
  }
  assert.equal(tries("windows", 32, 3), 4);
  assert.equal(tries("windows", 5, 99), "gave up after 8");
  assert.equal(tries("windows", 112, 1), "gave up after 1");
  assert.equal(tries("linux", 5, 1), "gave up after 1");
});

Deno.test("a read-only file is replaced, and stays read-only also when that fails", async () => {
  await using folder = await plainFolder({ old: "1", draft: "2" });
  const [target, draft] = [`${folder.path}/old`, `${folder.path}/draft`];
  Deno.chmodSync(target, 0o444);
  const state = () => [Deno.readTextFileSync(target), Deno.statSync(target).mode & 0o200];
  assert.throws(() => replaceOnWindows(`${draft}-gone`, target, 0o444), Deno.errors.NotFound);
  assert.deepEqual(state(), ["1", 0]);
  replaceOnWindows(draft, target, 0o444);
  assert.deepEqual(state(), ["2", 0]);
});

Deno.test("batches of arguments fit Windows' command line, and lose none", () => {
  const names = Array.from({ length: 3000 }, (_, at) => `packages/name ${at}/package.json`);
  const batches = inBatches(names);
  assert.deepEqual(batches.flat(), names);
  for (const batch of batches) assert.ok(batch.map((name) => `"${name}"`).join(" ").length < 32_000);
  assert.deepEqual(inBatches([]), []);
});
