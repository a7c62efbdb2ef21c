import type { Targets } from "./target.ts";
import { CHANGELOGS } from "./targets/changelogs.ts";
import { FILES } from "./targets/files.ts";
import { LANGUAGES } from "./targets/languages.ts";
import { MESSAGES } from "./targets/messages.ts";
import { VERSIONS } from "./targets/versions.ts";
import { WORKSPACES } from "./targets/workspaces.ts";

export const TARGETS: Targets = {
  ...VERSIONS,
  ...MESSAGES,
  ...LANGUAGES,
  ...FILES,
  ...WORKSPACES,
  ...CHANGELOGS,
};
