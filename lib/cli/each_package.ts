// For the commands that give each selected package a text of its own.
import type { Context } from "../jobs/context.ts";
import { badInput, hasCode, type UserError } from "../support/errors.ts";
import { report } from "../support/report.ts";
import type { Call, Result } from "./command.ts";

export interface Covered<T> {
  context: Context;
  value: T;
}

/** Refuses the flags, and any argument, that name one package's version or file. */
export function checkOnePackage(selected: Context[], call: Call, flags: string[]): void {
  const flag = flags.find(call.has);
  if (selected.length === 1 || !flag && call.args.length === 0) return;
  throw badInput({
    code: "needs-package",
    problem: `${
      flag ? `--${flag}` : `"${call.args[0]}"`
    } is about one package, and here there are ${selected.length}`,
    next: `Name it, as in --package ${selected[0]!.project.package!.name}`,
  });
}

/** Works on each package in turn. One that fails with a code of `lacking` is left out, unless all do. */
export async function cover<T>(
  selected: Context[],
  lacking: string[],
  work: (context: Context) => Promise<T>,
): Promise<Covered<T>[]> {
  const covered: Covered<T>[] = [];
  const left = new Map<Context, UserError>();
  for (const context of selected) {
    try {
      covered.push({ context, value: await work(context) });
    } catch (error) {
      if (!hasCode(error, ...lacking)) throw error;
      left.set(context, error);
    }
  }
  if (covered.length === 0) throw left.get(selected[0]!);
  for (const [{ project }, { about }] of left) {
    report.note(`Left out ${project.package!.name}. ${about.problem}`);
  }
  return covered;
}

/** A plain project's result, or that of the one package named, as it is. Else each under its package's name. */
export function showEach<T>(covered: Covered<T>[], call: Call, show: (value: T) => Result): Result {
  const { context, value } = covered[0]!;
  if (!context.workspace || new Set(call.list("package")).size === 1) return show(value);
  const results = covered.map((each) => ({ name: each.context.project.package!.name, ...show(each.value) }));
  return {
    lines: results.flatMap(({ name, lines }) => lines.length > 0 ? ["", `# ${name}`, "", ...lines] : [])
      .slice(1),
    json: { packages: results.map(({ name, json }) => ({ package: name, ...json })) },
  };
}
