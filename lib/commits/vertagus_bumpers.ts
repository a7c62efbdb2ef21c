// Unlike the schemes' own increments, these always raise a number: `patch` on 1.2.3rc1 gives 1.2.4.
import { hasSuffix } from "../schemes/steps.ts";
import { badInput, refusal } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import type { Bumper, BumpRequest } from "./bumpers.ts";
import { type Commit, type Level, LEVELS, rankOf, shortId, subjectOf } from "./commit.ts";
import { isBreaking, parseHeader } from "./conventional.ts";

const KNOWN_LEVELS = [...LEVELS, "tag"];

function checkLevel(level: string): string {
  if (KNOWN_LEVELS.includes(level)) return level;
  throw badInput({
    code: "unknown-level",
    problem: `"${level}" is neither a level nor a version`,
    next: suggestion(level, KNOWN_LEVELS),
  });
}

function raise({ current, spec, scheme, step }: BumpRequest, level: string): string {
  if (level !== "tag" && (scheme.isDated || hasSuffix(step) || step.mode)) {
    return scheme.next(current, { ...step, level, mode: step.mode ?? "exact" });
  }
  if (hasSuffix(step)) {
    throw badInput({
      code: "conflicting-flags",
      problem: 'The level "tag" writes its own suffix, and a flag asks for another',
      next: "Give major, minor or patch, or leave out the flag",
    });
  }
  const [major = 0, minor = 0, patch] = current.release;
  if (patch === undefined) {
    throw badInput({
      code: "bad-version",
      problem: `The ${spec.type} bumper needs three numbers, and "${current.text}" has fewer`,
      next: `Give the next version itself, as in "tagwright bump ${major}.${minor + 1}"`,
    });
  }
  const epoch = /^\d+!/.exec(current.text)?.[0] ?? "";
  if (level === "major") return `${epoch}${major + 1}.0.0`;
  if (level === "minor") return `${epoch}${major}.${minor + 1}.0`;
  if (level === "patch") return `${epoch}${major}.${minor}.${patch + 1}`;

  const text = current.text.split("+")[0]!;
  const [, stem, word, number] = /^(.*?([a-z]+)[._-]?)(\d*)$/i.exec(text) ?? [];
  if (word && (!spec.tag || spec.tag === word)) return `${stem}${Number(number) + 1}`;
  if (!word && spec.tag) {
    const dotted = `${text}.${spec.tag}1`;
    return scheme.parse(dotted) ? dotted : `${text}-${spec.tag}.1`;
  }
  throw badInput({
    code: "bad-level",
    problem: word
      ? `"${current.text}" is a "${word}" version, and the bumper's tag is "${spec.tag}"`
      : `The level "tag" needs a pre-release, and "${current.text}" is none`,
    next: word ? "Give a level or an exact version" : 'Set project.bumper.tag to a word such as "dev"',
  });
}

export const semverBumper: Bumper = {
  summary: "Raises the given level (major, minor, patch or tag) and drops any suffix",
  bump(request) {
    const { scheme, current, step, step: { level } } = request;
    if (level) return { version: raise(request, checkLevel(level)), level };
    if (scheme.isDated || current.isPrerelease && hasSuffix(step)) {
      return { version: scheme.next(current, step) };
    }
    throw badInput({
      code: "missing-level",
      problem: "The semver bumper needs a level",
      next: 'Give major, minor, patch or tag, as in "tagwright bump patch"',
    });
  },
};

function levelOf({ message }: Commit): Level {
  return isBreaking(message) ? "major" : parseHeader(message)?.type === "feat" ? "minor" : "patch";
}

export const semanticCommit: Bumper = {
  summary: "Breaking is major, feat is minor and anything else is patch; a given level may only be higher",
  async bump(request) {
    const given = request.step.level && checkLevel(request.step.level);
    const { commits } = await request.unreleased();
    const level = LEVELS.findLast((each) => commits.some((commit) => levelOf(commit) === each)) ?? "patch";
    const cause = commits.find((commit) => levelOf(commit) === level);
    if (!given) return { version: raise(request, level), level, cause };
    if (rankOf(given) >= rankOf(level)) return { version: raise(request, given), level: given };
    throw refusal({
      code: "level-too-low",
      problem: `The commits call for ${level}, which is more than ${given}`,
      details: cause && [`${shortId(cause.id)} ${subjectOf(cause.message)}`],
      next: `Run "tagwright bump ${level}"`,
    });
  },
};
