import type { Member } from "../../packages/dependencies.ts";
import type { Context } from "../context.ts";

/** A plain project has no name. */
export function nameOf({ project }: Context): string {
  return project.package?.name ?? "";
}

export function membersOf(all: readonly Context[]): Member[] {
  return all.map(({ project }) => ({ ...project.package!, manifests: project.manifests }));
}
