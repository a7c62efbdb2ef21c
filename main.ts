import { run } from "./lib/cli/run.ts";

// All output is written synchronously, so nothing is lost by not waiting for idle handles.
Deno.exit(await run(Deno.args));
