import { now } from "../support/clock.ts";
import { Table } from "../support/table.ts";
import { calver, DEFAULT_FORMAT } from "./calver.ts";
import { pep440 } from "./pep440.ts";
import { semver1 } from "./phased.ts";
import type { Scheme } from "./scheme.ts";
import { semver } from "./semver.ts";
import { major, minor, minorAlphaBeta, patch, patchHyphenAlBe } from "./vernum.ts";

export const schemes: Table<Scheme> = new Table<Scheme>("scheme", {
  semver,
  pep440,
  semver1,
  calver: calver(DEFAULT_FORMAT, now),
  major,
  minor,
  patch,
  "minor-alpha-beta": minorAlphaBeta,
  "patch-hyphen-al-be": patchHyphenAlBe,
});
