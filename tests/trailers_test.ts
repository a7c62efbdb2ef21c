import assert from "node:assert/strict";
import * as fc from "fast-check";
import { trailersOf } from "../lib/commits/trailers.ts";
import { start } from "./support/process.ts";
import { plainFolder } from "./support/repo.ts";

const LINES = [
  ...["", "", "", " ", "Changelog: added", "Changelog: fixed", "changelog:x ", "Key \t: é\u00a0", "Empty:"],
  ...["Signed-off-by: Dev <dev@example.com>", "(cherry picked from commit 1234567)", "https://example.com"],
  ...["Some words", "Two words: no", ": none", "a_b: no", "  folded ", "\tKey: folded", "# comment", "---"],
  ...["Conflicts:", "# ------------------------ >8 ------------------------"],
];

Deno.test("trailers are those that git finds", async () => {
  await using folder = await plainFolder();
  const lines = fc.array(fc.constantFrom(...LINES), { maxLength: 7 });
  const messages = (await fc.sample(fc.tuple(fc.constantFrom("Subject", "fix: it"), fc.boolean(), lines), {
    seed: 5,
    numRuns: 3000,
  })).map(([subject, gap, body]) => [subject, ...gap ? [""] : [], ...body].join("\n").trimEnd());
  // One git reads all the files, and a marker's output parts their results.
  await folder.write("m", "Subject\n\nMarker: here\n");
  messages.forEach((message, at) => Deno.writeTextFileSync(`${folder.path}/${at}`, `${message}\n`));
  const args = [
    "interpret-trailers",
    "--parse",
    "--no-divider",
    ...messages.flatMap((_, at) => [`${at}`, "m"]),
  ];
  const { stdout } = await start("git", args, { cwd: folder.path, env: folder.env }).done;
  const expected = stdout.split("Marker: here\n");
  assert.ok(expected.filter(Boolean).length > 200);
  messages.forEach((message, at) => {
    const found = trailersOf(message).map(({ key, value }) => `${key}: ${value}\n`).join("");
    assert.equal(found, expected[at], JSON.stringify(message));
  });
});

Deno.test("a trailer knows where its value is written", () => {
  const message = "Subject\n\nOne: first\nTwo:  second\n  line";
  const written = trailersOf(message).map(({ start, end }) => message.slice(start, end));
  assert.deepEqual(written, ["first", "second\n  line"]);
});
