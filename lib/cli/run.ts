import manifest from "../../deno.json" with { type: "json" };
import { allowPlugins } from "../plugins/gate.ts";
import { badInput, EXIT, messageOf, UserError } from "../support/errors.ts";
import { setLogLevel, writeTo } from "../support/report.ts";
import { callOf } from "./call.ts";
import type { Result } from "./command.ts";
import { enterFolder } from "./folder.ts";
import { isSilenced, type Silenced, silencedBy } from "./no_raise.ts";
import { printResult } from "./output.ts";
import { readRequest, type Request } from "./request.ts";
import { COMMANDS, type Commands } from "./table.ts";

/** What printing needs to know. A run fills it in as far as it gets. */
interface Settings {
  json: boolean;
  verbose: boolean;
  cwd: string;
  silenced: Silenced[];
}

/** Runs one command line, prints all that it has to say, and gives the exit code. */
export async function run(words: readonly string[], commands: Commands = COMMANDS): Promise<number> {
  // Known before parsing, because a usage error is JSON too. No flag takes "--json" for its value.
  const json = (words.includes("--") ? words.slice(0, words.indexOf("--")) : words).includes("--json");
  const settings: Settings = { json, verbose: false, cwd: "/", silenced: [] };
  let result: Result;
  try {
    setLogLevel(Deno.env.get("VERTAGUS_LOG_LEVEL"));
    result = await answer(await readRequest(words, commands), commands, settings);
  } catch (error) {
    result = failed(error, settings);
  }
  try {
    return await finish(result, settings);
  } catch (error) {
    // stdout may be what failed, as on a full disk, so only stderr gets this.
    return finish(failed(error, settings), { ...settings, json: false });
  }
}

async function finish(result: Result, { json, cwd, silenced }: Settings): Promise<number> {
  const { failure } = result;
  const passes = failure !== undefined && isSilenced(failure, silenced);
  await printResult(result, { json, cwd, silenced: passes });
  return failure && !passes ? failure.exit : EXIT.ok;
}

async function answer(request: Request, commands: Commands, settings: Settings): Promise<Result> {
  if (request.kind === "run") {
    const { values, found } = request;
    settings.verbose = values.has("verbose");
    if (settings.verbose) setLogLevel("DEBUG");
    allowPlugins(!values.has("no-plugins"));
    settings.cwd = enterFolder(values.get("cwd")?.at(-1));
    settings.silenced = silencedBy(values.get("no-raise") ?? []);
    return found.command.run(callOf(request, settings.cwd));
  }
  if (request.kind === "version") return { lines: [manifest.version], json: { version: manifest.version } };

  const { commandHelp, mainHelp } = await import("./help.ts");
  if (request.kind === "help") {
    const lines = request.found ? commandHelp(request.found) : mainHelp(commands);
    return { lines, json: { help: lines.join("\n") } };
  }
  writeTo(Deno.stderr, `${mainHelp(commands).join("\n")}\n\n`);
  throw badInput({
    code: "missing-command",
    problem: "No command was given",
    next: 'Try "tagwright status"',
  });
}

function failed(error: unknown, { verbose }: Settings): Result {
  const failure = error instanceof UserError ? error : new UserError(EXIT.external, {
    code: "internal-error",
    problem: `tagwright failed unexpectedly: ${messageOf(error)}`,
    details: verbose && error instanceof Error ? error.stack?.split("\n") : undefined,
    next: verbose
      ? "Report this output as a bug"
      : "Run it again with --verbose, and report the output as a bug",
  });
  return { lines: [], json: {}, failure };
}
