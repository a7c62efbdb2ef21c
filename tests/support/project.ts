/** A released project, for tests of what a release changes and of what it must leave alone. */
import { join } from "node:path";
import { repoWithRemote } from "./repo.ts";

export const RELEASE = ["bump", "minor", "--commit", "--tag", "--push"];

export function manifest(version, { name = "demo", license = "MIT" } = {}) {
  return JSON.stringify({ name, version, license }, null, 2) + "\n";
}

/** 1.0.0 is tagged and pushed, as `v1` and `latest` too, and the commit "work" follows it. */
export async function releasedProject({ project, ...config } = {}, files = {}) {
  const repo = await repoWithRemote({
    "package.json": manifest("1.0.0"),
    "tagwright.yaml": JSON.stringify({
      project: { aliases: ["major", "string:latest"], ...project },
      ...config,
    }),
    "notes.txt": "notes\n",
    "other.txt": "other\n",
    ...files,
  });
  for (const name of ["v1.0.0", "v1", "latest"]) await repo.tag(name);
  await repo.commit("work");
  await repo.push();
  return repo;
}

/** Writes a shell script outside the work tree and gives its path. */
export async function script(repo, name, code) {
  const path = join(repo.root, name);
  await Deno.writeTextFile(path, `#!/bin/sh\n${code}\n`, { mode: 0o755 });
  return path;
}

/** Gives a function that lists the refs of each push that the remote has received since. */
export async function recordPushes(repo) {
  await repo.remote.hook(
    "post-receive",
    `cut -d" " -f3 | cut -d/ -f3- | LC_ALL=C sort | xargs >>"$HOME/pushes"`,
  );
  return async () => (await repo.read("../home/pushes")).trimEnd().split("\n");
}
