/** A plugin's conventions and bumpers, as the tables hold them. */
import * as v from "valibot";
import type * as Public from "../../plugin.ts";
import type { Bumper } from "../commits/bumpers.ts";
import { capped, type Commit, LEVELS, subjectOf } from "../commits/commit.ts";
import type { Convention, ConventionType } from "../commits/convention.ts";
import { configurable } from "../commits/conventions/overrides.ts";
import type { Form } from "../commits/form.ts";
import { noCommits, noIncrement } from "../commits/level_bumpers.ts";
import { question as configured } from "../commits/question.ts";
import { quoteVersion } from "../schemes/parse.ts";
import { badInput } from "../support/errors.ts";
import { filledText } from "../support/shapes.ts";
import { type Guard, method, oneLine, orNothing } from "./guard.ts";

/** A copy, so that a plugin cannot change the history that others read. */
export function publicCommit({ id, parents, author, email, message }: Commit): Public.Commit {
  const subject = subjectOf(message);
  return {
    id,
    parents: [...parents],
    author,
    email,
    message,
    subject,
    body: message.slice(subject.length).trim(),
  };
}

export function adaptBumper(guard: Guard): Bumper {
  const { summary } = guard.read(v.strictObject({ summary: oneLine, bump: method }));
  return {
    summary,
    async bump(request) {
      const { scheme, current, step } = request;
      const unreleased = request.hasHistory ? await request.unreleased() : { commits: [], isTagged: false };
      const input: Parameters<Public.Bumper["bump"]> = [
        { version: current.text, level: step.level, commits: unreleased.commits.map(publicCommit) },
      ];
      const answer = await guard.settle("bump", input, orNothing(oneLine)) ?? step.level;
      if (answer === undefined) throw (unreleased.commits.length ? noIncrement : noCommits)(unreleased);
      if (scheme.levels.includes(answer) || answer === step.level) {
        return { version: scheme.next(current, { ...step, level: answer }), level: answer };
      }
      const version = scheme.parse(answer);
      if (version && scheme.compare(version, current) >= 0) return { version: answer };
      const why = version ? `is below ${current.text}` : `is neither a level nor a version of ${scheme.name}`;
      throw guard.fault(`gave ${quoteVersion(answer)}, which ${why}`);
    },
  };
}

const QUESTION = v.pipe(
  v.strictObject({
    ...v.omit(configured, ["use_search_filter"]).entries,
    validate: v.optional(method),
    filter: v.optional(method),
  }),
  v.check(
    ({ type, choices }) => !["list", "checkbox"].includes(type) || Boolean(choices?.length),
    "must have choices",
  ),
);
const CONVENTION = v.pipe(
  v.strictObject({
    summary: oneLine,
    example: v.optional(v.string(), ""),
    schema: v.optional(v.string(), ""),
    info: v.optional(v.string(), ""),
    check: v.optional(method),
    level: v.optional(method),
    entries: v.optional(method),
    sections: v.optional(v.record(v.string(), oneLine)),
    questions: v.optional(v.array(QUESTION)),
    message: v.optional(method),
  }),
  v.check(
    ({ questions, message }) => !questions || Boolean(message),
    'must have "message" beside "questions"',
  ),
);
const COMPLAINT = orNothing(filledText);
const LEVEL = orNothing(v.picklist(LEVELS));
const ANSWER = v.union([v.string(), v.array(v.string()), v.boolean()]);
const CHANGES = v.array(v.strictObject({
  text: v.pipe(v.string(), v.transform(subjectOf)),
  type: v.optional(v.string()),
  scope: v.optional(v.string()),
  breaking: v.optional(v.boolean()),
  explanation: v.optional(v.string()),
}));

function formOf(guard: Guard, { questions = [], message }: v.InferOutput<typeof CONVENTION>): Form {
  if (!message) {
    throw badInput({
      code: "no-questions",
      problem: guard.fault('has no "questions" and "message"').message,
      next: 'Add them, or use "git commit"',
    });
  }
  return {
    questions: questions.map(({ validate, filter: _, ...question }, at) => ({
      ...question,
      validate: validate && ((answer) => guard.item("questions", at).call("validate", [answer], COMPLAINT)),
    })),
    message(answers) {
      const filtered = { ...answers };
      for (const [at, { name, filter }] of questions.entries()) {
        if (filter) filtered[name] = guard.item("questions", at).call("filter", [answers[name]], ANSWER);
      }
      return guard.settle("message", [filtered], v.string());
    },
  };
}

/** `ownBumper` gives the bumper that reads this convention's levels, if it can have one. */
export function adaptConvention(guard: Guard, ownBumper: () => string | undefined): ConventionType {
  const own = guard.read(CONVENTION);
  const { summary, example, schema, info, sections } = own;
  const convention: Convention = {
    example,
    schema,
    info,
    sections,
    check(message) {
      const problem = own.check && guard.call("check", [message], COMPLAINT);
      return problem ? { problem, start: 0, end: subjectOf(message).length } : undefined;
    },
    levelOf: own.level &&
      ((commit, options) =>
        capped(guard.call("level", [publicCommit(commit)], LEVEL), options.majorVersionZero)),
    changesOf: own.entries && ((commit) => guard.call("entries", [publicCommit(commit)], CHANGES)),
    form: () => Promise.resolve().then(() => formOf(guard, own)),
  };
  return configurable({
    summary,
    bumper: (own.level && ownBumper()) ?? "commitizen",
    create: () => convention,
  });
}
