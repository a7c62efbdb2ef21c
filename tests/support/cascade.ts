/** A released monorepo in which `cli` depends on `core`, `app` on `cli`, and `docs` on nothing. */
import { repoWithRemote } from "./repo.ts";

export const pkg = (name, version, dependencies) => `${JSON.stringify({ name, version, dependencies })}\n`;

export async function chainOfPackages(config = {}) {
  const names = ["core", "cli", "app", "docs"];
  const packages = Object.fromEntries(names.map((name) => [name, { root: name }]));
  const repo = await repoWithRemote({
    "tagwright.yaml": JSON.stringify({ packages, ...config }),
    "core/package.json": pkg("core", "1.0.0"),
    "cli/package.json": pkg("cli", "3.0.0", { core: "^1.0.0" }),
    "app/package.json": pkg("app", "0.2.0", { cli: "3.0.0" }),
    "docs/package.json": pkg("docs", "1.4.0"),
  });
  for (const name of ["core@1.0.0", "cli@3.0.0", "app@0.2.0", "docs@1.4.0"]) await repo.tag(name);
  await repo.push();
  return repo;
}

export async function change(repo, root, message) {
  await repo.write(`${root}/work`, message);
  await repo.git("add", root);
  await repo.commit(message);
}

export const tagsOnHead = async (repo) =>
  (await repo.git("tag", "--points-at", "HEAD")).split("\n").join(" ");
