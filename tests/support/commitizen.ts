/** Projects that have a Commitizen config. */
import { repoWithoutRemote } from "./repo.ts";

export function czToml(...lines) {
  return ["[tool.commitizen]", ...lines, ""].join("\n");
}

/** `tag` is on the first commit, and a feature follows it. */
export async function czProject(files, tag = "1.2.3") {
  const repo = await repoWithoutRemote(files);
  await repo.tag(tag);
  await repo.commit("feat: an export");
  return repo;
}
