/** Writes dist/tagwright for this machine. */
import { BUNDLE, bundle, fail } from "./bundle.ts";
import { compile, writeLauncher } from "./executable.ts";

const OUTPUT = "dist/tagwright";
// A firewall that drops packets would otherwise hold up the runtime's download for minutes.
const COMPILE_LIMIT_SECONDS = 60;

await bundle();

// `deno compile` refuses to overwrite a launcher.
await Deno.remove(OUTPUT).catch((error) => {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
});
const signal = AbortSignal.timeout(COMPILE_LIMIT_SECONDS * 1000);
const { ok, log } = await compile(BUNDLE, OUTPUT, { signal });

if (ok) {
  console.error(`Built ${OUTPUT}, a compiled executable.`);
} else if (Deno.build.os !== "windows" && (signal.aborted || /denort/.test(log))) {
  await writeLauncher(BUNDLE, OUTPUT);
  console.error(
    `Built ${OUTPUT} as a launcher, not a compiled executable: Deno's runtime (denort) could not be ` +
      `downloaded.\nIt runs ${BUNDLE} with ${Deno.execPath()}, so keep both in place.`,
  );
} else {
  fail(`Cannot compile ${BUNDLE}:\n${log}`);
}
