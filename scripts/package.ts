/** Writes what the npm package ships: the bundle, and the flags that bin/tagwright.js runs it with. */
import { bundle, RUNTIME_FLAGS } from "./bundle.ts";

await bundle();
await Deno.writeTextFile("dist/flags.json", JSON.stringify(RUNTIME_FLAGS));
