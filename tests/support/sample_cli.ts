/** The real command-line layer around one sample command, whose result the tests choose. */
import { run } from "../../lib/cli/run.ts";
import { refusal } from "../../lib/support/errors.ts";

const ENDINGS = {
  echo: (call) => ({ lines: call.rest, json: { cwd: call.cwd, words: call.rest } }),
  crash: () => JSON.parse("{"),
  throw: (call) => {
    throw refusal(problem(call));
  },
  fail: (call) => ({
    lines: ["FAIL rule"],
    json: { ok: false },
    failure: refusal(problem(call)),
    annotations: [problem(call)],
  }),
};

function problem(call) {
  const place = { path: `${call.cwd}/a,b.json`, line: 3 };
  return { code: "too-low", problem: "100% too low", details: ["::warning::x"], place, next: "Bump it" };
}

const command = { count: [1, 1], passesOn: true, examples: [], run: (call) => ENDINGS[call.args[0]](call) };
const sample = { group: "read", summary: "A sample", load: () => Promise.resolve({ command }) };

Deno.exit(await run(Deno.args, { sample }));
