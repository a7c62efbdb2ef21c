import { inheritsVersion, openCrate, workspaceOf } from "../../manifests/cargo_workspace.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import { badInput, type Place, type UserError } from "../../support/errors.ts";
import type { LoadedPackage } from "../config.ts";
import type { Surroundings } from "../sections/section.ts";
import { checkPackageName } from "./names.ts";

function badGroup(problem: string, next: string, place?: Place): UserError {
  return badInput({ code: "bad-fixed-group", problem, place, next });
}

/** The stated groups, joined with those of packages that keep their version in one place. None overlap. */
export async function fixedGroups(
  stated: string[][],
  packages: LoadedPackage[],
  drafts: Drafts,
  { placeAt }: Surroundings,
): Promise<string[][]> {
  const names = packages.map(({ name }) => name);
  const seen = new Set<string>();
  for (const [at, group] of stated.entries()) {
    for (const [index, name] of group.entries()) {
      const place = placeAt(["fixed", at, index]);
      checkPackageName(name, names, place);
      if (seen.has(name)) {
        throw badGroup(`"fixed" names the package "${name}" twice`, "Keep it once, in one group", place);
      }
      seen.add(name);
    }
  }
  let groups = stated;
  for (const shared of await sharingVersions(packages, drafts)) {
    const overlaps = (group: string[]): boolean => group.some((name) => shared.includes(name));
    const joined = new Set([...groups.filter(overlaps).flat(), ...shared]);
    groups = [...groups.filter((group) => !overlaps(group)), [...joined]];
  }
  for (const group of groups) {
    checkSchemes(packages.filter(({ name }) => group.includes(name)), placeAt(["fixed"]));
  }
  return groups.filter((group) => group.length > 1);
}

function checkSchemes([first, ...rest]: LoadedPackage[], place?: Place): void {
  const schemeOf = ({ config: { project } }: LoadedPackage): string =>
    [project.scheme, project.format].filter(Boolean).join(" ");
  const other = rest.find((each) => schemeOf(each) !== schemeOf(first!));
  if (!first || !other) return;
  throw badGroup(
    `The packages "${first.name}" (${schemeOf(first)}) and "${other.name}" (${schemeOf(other)}) ` +
      "share a version, but not a scheme",
    'Give them one "scheme", or take one out of the fixed group',
    place,
  );
}

/** Crates that inherit their workspace's version, and packages with one and the same first manifest. */
async function sharingVersions(packages: LoadedPackage[], drafts: Drafts): Promise<string[][]> {
  const byPlace = new Map<string, string[]>();
  for (const { name, config: { project: { manifests: [first] } } } of packages) {
    if (!first) continue;
    const file = first.type === "cargo" && !first.loc ? drafts.read(first.path) : undefined;
    const crate = file && await openCrate(file);
    const workspace = crate && inheritsVersion(crate) ? await workspaceOf(crate, drafts) : undefined;
    const key = workspace?.folder ?? JSON.stringify([first.path, first.loc, first.pattern, first.regex]);
    byPlace.set(key, [...byPlace.get(key) ?? [], name]);
  }
  return [...byPlace.values()].filter((group) => group.length > 1);
}
