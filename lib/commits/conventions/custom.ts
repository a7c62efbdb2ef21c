import type { ConventionType } from "../convention.ts";
import { levelOfEveryLine, NOTES } from "./commitizen.ts";

/** Only the defaults: `overrides.ts` puts the config's patterns and texts over them. */
export const custom: ConventionType = {
  summary: "Your own patterns, level map, questions and template; Commitizen's cz_customize",
  bumper: "commitizen",
  create: (config) => ({
    example: "",
    schema: "",
    info: "",
    check: () => undefined,
    levelOf: levelOfEveryLine,
    ...NOTES,
    form: async () => (await import("../forms/custom.ts")).form(config),
  }),
};
