// A plugin that makes each write in the work tree a step. "before" kills with half of the bytes on disk,
// whichever file they go to, and "after" once the file is in place.
const [folder, step, when] = ["FOLDER", "STEP", "WHEN"].map((name) => Deno.env.get(`FAULT_${name}`));
const { renameSync, writeFileSync } = Deno;

function stepOf(path) {
  return path.includes("/.git/") ? "" : `write ${path.replace(/.*\/\.?|\.tagwright$/g, "")} #1`;
}

function die() {
  writeFileSync(`${folder}/struck`, new Uint8Array());
  Deno.kill(Deno.pid, "SIGKILL");
}

Deno.writeFileSync = (path, bytes, options) => {
  const name = stepOf(path);
  if (name) writeFileSync(`${folder}/steps`, new TextEncoder().encode(`${name}\n`), { append: true });
  const isCut = name === step && when === "before";
  writeFileSync(path, isCut ? bytes.subarray(0, bytes.length / 2) : bytes, options);
  if (isCut) die();
};

Deno.renameSync = (from, to) => {
  renameSync(from, to);
  if (stepOf(to) === step) die();
};

export default {};
