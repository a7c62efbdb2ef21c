import type { Context } from "../context.ts";

/** A plain project has no name. */
export function nameOf({ project }: Context): string {
  return project.package?.name ?? "";
}
