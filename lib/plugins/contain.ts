/** Keeps a plugin's accidents away from stdout and the exit code. It is no sandbox. */
import { Console } from "node:console";
import process from "node:process";
import { report } from "../support/report.ts";
import { textOfThrown } from "./guard.ts";

/** From each plugin's URL to its name. */
const plugins = new Map<string, string>();

function sendOutputToStderr(): void {
  const { stderr } = Deno;
  const quiet = new Console(process.stderr);
  for (const [name, write] of Object.entries(quiet)) Reflect.set(console, name, write);
  // `writeTo` takes its method from the prototype, so results still reach the real stdout.
  Object.defineProperties(Deno.stdout, {
    write: { value: stderr.write.bind(stderr) },
    writeSync: { value: stderr.writeSync.bind(stderr) },
    writable: { get: () => stderr.writable },
  });
  Object.defineProperty(process, "stdout", { get: () => process.stderr });
}

/** An error that belongs to no call would end the process, perhaps in the middle of a release. */
function warnOfStray(event: Event, thrown: unknown): void {
  event.preventDefault();
  const stack = thrown instanceof Error ? thrown.stack : undefined;
  const named = [...plugins].find(([url]) => stack?.includes(url))?.[1];
  const name = named ?? [...plugins.values()].join(" or ");
  report.warn(`The plugin ${name} left an error unhandled: ${textOfThrown(thrown)}`);
}

/** Call it before the plugin's code runs. */
export function contain(name: string, url: string): void {
  const isFirst = plugins.size === 0;
  plugins.set(url, name);
  if (!isFirst) return;
  sendOutputToStderr();
  // main.ts holds the real one already.
  Deno.exit = process.exit = () => {
    throw new Error("a plugin cannot end the process");
  };
  addEventListener("unhandledrejection", (event) => warnOfStray(event, event.reason));
  addEventListener("error", (event) => warnOfStray(event, event.error));
}
