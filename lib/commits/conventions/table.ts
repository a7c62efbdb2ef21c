import { Table } from "../../support/table.ts";
import type { CommitsConfig, Convention, ConventionType, PlaceOf } from "../convention.ts";
import { commitizen } from "./commitizen.ts";
import { conventional } from "./conventional.ts";
import { custom } from "./custom.ts";
import { jira } from "./jira.ts";
import { labels } from "./labels.ts";
import { configurable } from "./overrides.ts";
import { trailers } from "./trailers.ts";

export const conventions = new Table<ConventionType>("convention", {
  conventional: configurable(conventional),
  commitizen: configurable(commitizen),
  jira: configurable(jira),
  labels: configurable(labels),
  trailers: configurable(trailers),
  custom: configurable(custom),
});

/** The convention that a config names, set up by it. */
export function conventionOf(config: CommitsConfig, placeOf?: PlaceOf): Convention {
  return conventions.get(config.convention, placeOf?.(config.convention)).create(config, placeOf);
}
