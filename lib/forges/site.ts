import { percentEncoded } from "../support/escape.ts";
import type { Env } from "./ci.ts";
import { type ForgeKind, forgeKind, parseRemoteUrl } from "./locate.ts";

/** A project's pages on its forge. */
export interface ProjectSite {
  kind: ForgeKind;
  /** Such as `group/app`. */
  project: string;
  /** The project's front page, with no final slash. */
  url: string;
}

/** The server and project path that CI's variables give for a forge. */
export function ciServer(env: Env, kind: ForgeKind): { server?: string; project?: string } {
  const [server, project] = kind === "gitlab"
    ? [env("CI_SERVER_URL"), env("CI_PROJECT_PATH")]
    : [env("GITHUB_SERVER_URL"), env("GITHUB_REPOSITORY")];
  return { server: server?.replace(/\/+$/, "") || undefined, project: project || undefined };
}

/** Where a remote's host serves its pages. The port of an SSH remote says nothing about the web's. */
export function webOrigin({ scheme, host, port }: { scheme: string; host: string; port?: string }): string {
  return /^https?$/i.test(scheme) ? `${scheme}://${host}${port ? `:${port}` : ""}` : `https://${host}`;
}

export function siteOf(env: Env, remoteUrl: string | undefined, stated?: ForgeKind): ProjectSite | undefined {
  const kind = stated ?? forgeKind(env, remoteUrl) ?? (env("CI_PROJECT_URL") ? "gitlab" : undefined);
  if (!kind) return undefined;
  const { server, project } = ciServer(env, kind);
  const page = (kind === "gitlab" && env("CI_PROJECT_URL")) || (server && project && `${server}/${project}`);
  if (page) {
    const url = page.replace(/\/+$/, "");
    return { kind, url, project: project || parseRemoteUrl(url)?.path || "" };
  }
  const remote = parseRemoteUrl(remoteUrl ?? "");
  return remote && { kind, project: remote.path, url: `${webOrigin(remote)}/${remote.path}` };
}

const PAGES = {
  github: {
    commit: "commit/",
    compare: "compare/",
    file: "blob/",
    issue: "issues/",
    log: "commits/",
    request: "pull/",
    tag: "releases/tag/",
  },
  gitlab: {
    commit: "-/commit/",
    compare: "-/compare/",
    file: "-/blob/",
    issue: "-/issues/",
    log: "-/commits/",
    request: "-/merge_requests/",
    tag: "-/tags/",
  },
};

/** The address is safe inside any markup's link: it has no brackets, quotes or spaces. */
export function pageOf({ kind, url }: ProjectSite, page: keyof typeof PAGES.github, name: string): string {
  const encoded = percentEncoded(name).replaceAll("%2F", "/").replaceAll("%40", "@");
  return `${url}/${PAGES[kind][page]}${encoded}`;
}
