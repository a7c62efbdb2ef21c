import type * as v from "valibot";
import type { Place } from "../../support/errors.ts";
import type { KeyPath } from "../check.ts";
import type { Data } from "../values.ts";

/** What a section may need to know to complete itself. Folders are absolute. */
export interface Surroundings {
  cwd: string;
  /** The config file's folder, if there is a file. */
  folder?: string;
  /** Where a relative `root` starts. */
  start: string;
  /** What happens when the config lists no manifests. */
  withoutManifests: "detect" | "refuse" | "skip";
  placeAt(path: KeyPath): Place | undefined;
}

/** One top-level key of the config: how it is written, completed and written out again. */
export interface Section<Given, Complete> {
  schema: v.GenericSchema<unknown, Given>;
  /** Adds the native defaults and makes paths absolute. */
  complete(given: Given, surroundings: Surroundings): Complete | Promise<Complete>;
  /** States every value on which two origins' defaults differ. Paths start at `folder`. */
  print(value: Complete, folder: string): Data;
}
