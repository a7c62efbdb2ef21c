import { Table } from "../support/table.ts";
import { pep440 } from "./pep440.ts";
import type { Scheme } from "./scheme.ts";
import { semver } from "./semver.ts";

export const schemes: Table<Scheme> = new Table<Scheme>("scheme", { semver, pep440 });
