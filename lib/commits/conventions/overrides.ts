import { compilePattern } from "../../support/pattern.ts";
import { capped, highest, type Level, subjectOf } from "../commit.ts";
import type { CommitsConfig, Convention, ConventionType, LevelMap, PlaceOf } from "../convention.ts";

const BUMP_PATTERN = String.raw`^((BREAKING[\-\ ]CHANGE|\w+)(\(.+?\))?!?):`;
const BUMP_MAP: LevelMap = {
  "^.+!$": "major",
  "^BREAKING[- ]CHANGE": "major",
  "^feat": "minor",
  "^fix": "patch",
  "^refactor": "patch",
  "^perf": "patch",
};

type Compile = (source: string, key: keyof CommitsConfig, anchor?: "start") => RegExp;

function checkByPattern(source: string, compile: Compile): Convention["check"] {
  const pattern = compile(source, "schema_pattern", "start");
  const problem = `The message does not match the pattern ${source}`;
  return (message) =>
    pattern.test(message) ? undefined : { problem, start: 0, end: subjectOf(message).length };
}

function levelByPatterns(config: CommitsConfig, compile: Compile): Convention["levelOf"] {
  const pattern = compile(config.bump_pattern ?? BUMP_PATTERN, "bump_pattern");
  const reader = (map: LevelMap, key: keyof CommitsConfig): (message: string) => Level | undefined => {
    const rows = Object.entries(map).map(([source, level]) => ({
      fits: compile(source, key, "start"),
      level,
    }));
    return (message) =>
      highest(
        message.split("\n").map((line) => {
          const match = pattern.exec(line);
          const word = match?.[match.length > 1 ? 1 : 0];
          const level = word === undefined ? undefined : rows.find(({ fits }) => fits.test(word))?.level;
          return level === "none" ? undefined : level;
        }),
      );
  };
  const usual = reader(config.bump_map ?? BUMP_MAP, "bump_map");
  const atZero = config.bump_map_major_version_zero &&
    reader(config.bump_map_major_version_zero, "bump_map_major_version_zero");
  return ({ message }, { majorVersionZero }) =>
    majorVersionZero && atZero ? atZero(message) : capped(usual(message), majorVersionZero);
}

/** The convention, with each pattern and text of the config in place of its own. */
export function configurable(type: ConventionType): ConventionType {
  return {
    ...type,
    create(config, placeOf?: PlaceOf) {
      const own = type.create(config, placeOf);
      const compile: Compile = (source, key, anchor) =>
        compilePattern(source, { key: `commits.${key}`, place: placeOf?.(source), anchor });
      const hasLevels = config.bump_pattern ?? config.bump_map ?? config.bump_map_major_version_zero;
      return {
        ...own,
        example: config.example ?? own.example,
        schema: config.schema ?? own.schema,
        info: config.info ?? own.info,
        check: config.schema_pattern === undefined
          ? own.check
          : checkByPattern(config.schema_pattern, compile),
        levelOf: hasLevels ? levelByPatterns(config, compile) : own.levelOf,
      };
    },
  };
}
