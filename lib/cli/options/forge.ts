import type { Flags } from "../command.ts";

export const FORGE_FLAGS: Flags = {
  "api-url": { value: "URL", help: "The root of the forge's API, which gets the token" },
};
