import type { ForgeStep, ReleaseStep } from "../forges/forge.ts";
import { FORGE_NAMES } from "../forges/locate.ts";
import { relative } from "../support/paths.ts";
import { oneLine } from "../support/safe_text.ts";

function indented(text: string | undefined): string[] {
  return text?.trim() ? text.trimEnd().split("\n").map((line) => `  | ${line}`.trimEnd()) : [];
}

function releaseFacts(release: ReleaseStep, cwd: string): string[] {
  return [
    ...release.name && release.name !== release.tag ? [`name: ${release.name}`] : [],
    ...release.ref ? [`tag made at: ${release.ref}`] : [],
    ...release.prerelease ? ["pre-release"] : release.latest ? [] : ["not the latest"],
    ...release.releasedAt ? [`released at: ${release.releasedAt}`] : [],
    ...(release.milestones ?? []).map((title) => `milestone: ${title}`),
    ...release.links.map(({ name, url }) => `link: ${name} ${url}`),
    ...release.assets.map((path) => `asset: ${relative(cwd, path)}`),
  ].map((fact) => `  ${oneLine(fact)}`);
}

/** A plan's forge calls, as `--dry-run` prints them. */
export function showForge(
  { target, releases, request }: ForgeStep,
  cwd: string,
): { lines: string[]; json: Record<string, unknown> } {
  const where = `${FORGE_NAMES[target.kind]} project ${target.project}`;
  return {
    lines: [
      ...releases.flatMap((release) => [
        `Would create or update the release ${release.tag} in the ${where}`,
        ...releaseFacts(release, cwd),
        ...indented(release.notes),
      ]),
      ...request
        ? [
          `Would open or update a request from ${request.source} to ${request.target} in the ${where}`,
          `  title: ${oneLine(request.title)}`,
          ...indented(request.description),
        ]
        : [],
    ],
    json: {
      kind: target.kind,
      api_url: target.apiUrl,
      project: target.project,
      releases: releases.map((release) => ({
        tag: release.tag,
        name: release.name ?? null,
        notes: release.notes ?? null,
        ref: release.ref ?? null,
        prerelease: release.prerelease,
        latest: release.latest,
        released_at: release.releasedAt ?? null,
        milestones: release.milestones ?? [],
        links: release.links,
        assets: release.assets.map((path) => relative(cwd, path)),
      })),
      request: request ? { ...request, description: request.description ?? null } : null,
    },
  };
}
