import type { Project } from "../../config/project.ts";
import type { Wish } from "../../jobs/next.ts";
import { COMMITIZEN_SCHEMES } from "../../schemes/configure.ts";
import { MODES, PHASES, type Step } from "../../schemes/scheme.ts";
import { badInput } from "../../support/errors.ts";
import type { Call, Flags } from "../command.ts";
import type { Settings } from "./project.ts";

export const SCHEME_FLAGS: Flags = {
  "scheme": { value: "NAME", help: "The version scheme: see list-schemes" },
  "version-scheme": {
    also: ["--version-type"],
    value: "NAME",
    choices: Object.keys(COMMITIZEN_SCHEMES),
    help: "The scheme, as Commitizen names and orders it",
  },
};

/** For any command that finds a next version. Read them with `wishOf` and `stepSettings`. */
export const STEP_FLAGS: Flags = {
  "increment": { value: "LEVEL", help: "The level, in place of the argument" },
  "prerelease": { also: ["-pr"], value: "PHASE", choices: PHASES, help: "Make a pre-release" },
  "prerelease-offset": { value: "N", help: "The number of a phase's first pre-release" },
  "devrelease": { also: ["-d"], value: "N", help: "Make dev release number N" },
  "build-metadata": { value: "TEXT", help: "Append +TEXT" },
  "local-version": { help: "Raise only the +X.Y.Z part" },
  "increment-mode": {
    value: "MODE",
    choices: MODES,
    help: "With exact, a level raises a pre-release's numbers too",
  },
  "major-version-zero": { help: "A breaking change raises the minor number of a 0.x version" },
  "allow-no-commit": { help: "Release a patch when no commit calls for a release" },
  ...SCHEME_FLAGS,
};

/** An exact version leaves these nothing to decide. */
const NOT_WITH_VERSION = [
  "increment",
  "prerelease",
  "devrelease",
  "local-version",
  "build-metadata",
  "major-version-zero",
];

/** The config settings that `SCHEME_FLAGS` stand for. */
export function schemeSettings(call: Call): Settings {
  call.atMostOne("scheme", "version-scheme");
  const scheme = call.text("scheme") ?? COMMITIZEN_SCHEMES[call.text("version-scheme") ?? ""];
  return {
    "project.scheme": scheme,
    "project.format": scheme === undefined || scheme === "calver" ? undefined : null,
  };
}

/** The config settings that `STEP_FLAGS` stand for. */
export function stepSettings(call: Call): Settings {
  return {
    ...schemeSettings(call),
    "project.prerelease_offset": call.integer("prerelease-offset"),
    "project.major_version_zero": call.has("major-version-zero") || undefined,
  };
}

function stepOf(call: Call, level: string | undefined): Step {
  call.atMostOne("local-version", "build-metadata");
  return {
    level: level?.toLowerCase(),
    prerelease: PHASES.find((phase) => phase === call.text("prerelease")),
    dev: call.integer("devrelease"),
    metadata: call.text("build-metadata"),
    local: call.has("local-version"),
    mode: MODES.find((mode) => mode === call.text("increment-mode")),
  };
}

function refuseBeside(word: string, call: Call, flags: string[]): void {
  const flag = flags.find((each) => call.has(each));
  if (!flag) return;
  throw badInput({
    code: "conflicting-flags",
    problem: `"${word}" and --${flag} cannot be used together`,
    next: "Keep one of them",
  });
}

/** Reads the argument `LEVEL`, `level=LEVEL` or `VERSION`, and `STEP_FLAGS`. */
export function wishOf(call: Call, { scheme, config }: Project): Wish {
  const [word] = call.args;
  if (word === undefined) {
    return { step: stepOf(call, call.text("increment")), allowNoCommit: call.has("allow-no-commit") };
  }
  const [, key, value] = /^(\w+)=(.*)$/s.exec(word) ?? [];
  if (key !== undefined && key !== "level") {
    throw badInput({ code: "bad-argument", problem: `Unknown argument "${key}"`, next: "Write level=LEVEL" });
  }
  const isLevel = value !== undefined || !/^v?\d/.test(word);
  refuseBeside(word, call, isLevel ? ["increment"] : NOT_WITH_VERSION);
  if (isLevel) return { step: stepOf(call, value ?? word) };
  // People type a version as its tag is spelled.
  const bare = word.replace(/^v/, "");
  const version = scheme.parse(bare);
  if (!version) return { version: word, step: {} };
  // A scheme that reads any PEP 440 spelling writes its own: npm would refuse `2.0.0rc1`.
  return {
    version: config.project.order ? scheme.respell?.(version) ?? scheme.print(version) : bare,
    step: {},
  };
}
