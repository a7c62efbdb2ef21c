import type { Context } from "../../jobs/context.ts";
import type { Validation } from "../../jobs/validate.ts";
import { refusal } from "../../support/errors.ts";
import type { Result } from "../command.ts";
import { showValidation } from "./validation.ts";

/** Each package's rules below its name. */
export function showValidations(each: { context: Context; validation?: Validation }[], cwd: string): Result {
  const shown = each.flatMap(({ context, validation }) =>
    validation
      ? {
        name: context.project.package!.name,
        version: validation.declared.text,
        ...showValidation(validation, cwd),
      }
      : []
  );
  const failed = shown.filter(({ failure }) => failure);
  return {
    lines: shown.flatMap((
      { name, version, lines },
      at,
    ) => [...at ? [""] : [], `${name} ${version}`, ...lines]),
    json: {
      valid: failed.length === 0,
      packages: shown.map(({ name, json }) => ({ package: name, ...json })),
    },
    failure: failed.length === 0 ? undefined : refusal({
      code: "rules-failed",
      problem: `Rules fail in ${failed.length} of ${shown.length} packages`,
      details: failed.map(({ name, failure }) => `${name}: ${failure!.about.problem}`),
    }),
    annotations: shown.flatMap(({ name, annotations = [] }) =>
      annotations.map((about) => ({ ...about, problem: `${name}: ${about.problem}` }))
    ),
  };
}
