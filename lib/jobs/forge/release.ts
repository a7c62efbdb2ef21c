import { checkAssets } from "../../forges/assets.ts";
import type { ForgeTarget, ReleaseStep } from "../../forges/forge.ts";
import { pageOf } from "../../forges/site.ts";
import { kindOf } from "../../forges/target.ts";
import type { ReleaserRelease } from "../../releaser/read.ts";
import type { Version } from "../../schemes/scheme.ts";
import { disk, statOf } from "../../support/disk.ts";
import { badInput } from "../../support/errors.ts";
import { expandGlob } from "../../support/glob.ts";
import { isInside, join, relative, resolve } from "../../support/paths.ts";
import { fill } from "../../support/placeholders.ts";
import { report } from "../../support/report.ts";
import { versionTags } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { releaserRelease } from "./releaser.ts";
import { forgeClues, forgeTarget } from "./target.ts";

export interface ReleaseRequest {
  cwd: string;
  /** The tag, and its version if it is one. */
  naming: { name: string; version?: Version };
  notes?: string;
  /** Globs from `cwd`, in place of the config's. */
  assets?: string[];
  /** Needed only where `--api-url` chose it. */
  target?: ForgeTarget;
  /** What has been stated already, in place of gitlab-releaser's file. */
  stated?: ReleaserRelease;
  /** In place of what the version says. */
  prerelease?: boolean;
}

/** A file under a package's root is the innermost such package's. Any other goes with every package. */
function isOwnAsset({ project, workspace }: Context, path: string): boolean {
  const roots = (workspace?.all ?? []).map((each) => each.project.package!.root)
    .filter((root) => root !== workspace!.root && isInside(path, root));
  return roots.length === 0 || roots.sort((a, b) => b.length - a.length)[0] === project.package!.root;
}

function findAssets(context: Context, { cwd, assets }: ReleaseRequest): string[] {
  const { project } = context;
  const found = (assets ?? project.config.release.assets).flatMap((pattern) => {
    const paths = expandGlob(disk, cwd, pattern);
    if (paths.length > 0) return paths;
    const path = resolve(cwd, pattern);
    const shown = assets ? pattern : relative(cwd, path);
    throw badInput({
      code: "missing-asset",
      problem: `The asset "${shown}" matches no file`,
      next: statOf(path)?.isDirectory
        ? `It is a folder: name its files, as "${shown.replace(/\/$/, "")}/*"`
        : `Build it first, or correct ${assets ? "--asset" : "release.assets"}`,
    });
  });
  return [...new Set(found)].filter((path) => isOwnAsset(context, path));
}

/** A backport is not the latest, on whichever branch the higher release is. Nor is a tag that is no version. */
async function isLatest({ project, repo, isInRepository }: Context, version?: Version): Promise<boolean> {
  const refs = isInRepository() ? await repo().remoteTags() ?? await repo().tags() : [];
  return !versionTags(refs, project.tagging)
    .some((tag) =>
      !tag.version.isPrerelease && (!version || project.scheme.compare(tag.version, version) > 0)
    );
}

/** The forge release of a tag. Everything that can be checked without the forge is checked here. */
export async function releaseStep(context: Context, request: ReleaseRequest): Promise<ReleaseStep> {
  const { name: tag, version } = request.naming;
  const { changelog, release, project } = context.project.config;
  const target = request.target ?? await forgeTarget(context).catch(() => undefined);
  const kind = target?.kind ?? kindOf(await forgeClues(context));
  const assets = findAssets(context, request);
  if (kind) await checkAssets(kind, assets);

  const stated = request.stated ?? await releaserRelease(context, request.naming);
  if (stated?.tag !== undefined && stated.tag !== tag) {
    report.warn(`gitlab-releaser.json names the tag ${stated.tag}, but the release is of ${tag}`);
  }
  const values = { tag, version: version?.text ?? tag, name: project.name };
  const milestones = release.milestones.map((title) => fill(title, values));
  const prerelease = request.prerelease ?? version?.isPrerelease ?? false;
  const written = context.isInRepository() && context.drafts.read(changelog.path) &&
    context.repo().pathInTree(changelog.path);
  return {
    tag,
    name: stated?.name,
    notes: stated?.description ?? request.notes,
    moreAt: target && (written ? pageOf(target, "file", join(tag, written)) : pageOf(target, "log", tag)),
    prerelease,
    latest: !prerelease && await isLatest(context, version),
    releasedAt: stated?.releasedAt,
    milestones: stated?.milestones ?? (milestones.length > 0 ? milestones : undefined),
    links: stated?.links ?? [],
    assets,
  };
}
