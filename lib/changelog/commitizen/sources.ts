// Where a template's text comes from.
import { readSource } from "../../formats/source.ts";
import { badInput } from "../../support/errors.ts";
import { isInside, relative, resolve } from "../../support/paths.ts";
import type { Setup } from "../format.ts";
import { builtInTemplate } from "./layout.ts";
import { type Markup, MARKUPS } from "./markups.ts";

export interface Template {
  name: string;
  source: string;
}

const nameOf = ({ extension }: Markup): string => `CHANGELOG.${extension}.j2`;

function builtIn(name: string): string | undefined {
  const markup = Object.values(MARKUPS).find((markup) => nameOf(markup) === name);
  return markup && builtInTemplate(markup);
}

/** A file that the user did not name could copy secrets into a changelog. Git's own folder holds some too. */
function readConfined(name: string, { cwd, top, files, realPath }: Setup): string | undefined {
  const path = resolve(cwd, name);
  const [real, realTop] = [realPath(path), realPath(top)];
  if (!isInside(real, realTop) || /(^|\/)\.git(\/|$)/i.test(relative(realTop, real))) {
    throw badInput({
      code: "template-outside",
      problem: `The template "${name}" leads outside the repository's files`,
      next:
        "Copy it into the repository. Only the template that --template or the config names may lie elsewhere",
    });
  }
  return readSource(files, path)?.text;
}

/** The text of a template that another includes, imports or extends. */
export function includedTemplate(name: string, setup: Setup): string | undefined {
  return name.includes("\0") ? undefined : readConfined(name, setup) ?? builtIn(name);
}

/** The template that the user named, else the one in the current folder that has the built-in one's name. */
export function userTemplate(markup: Markup, setup: Setup): Template | undefined {
  const name = setup.config.template;
  if (name === undefined) {
    const source = readConfined(nameOf(markup), setup);
    return source === undefined ? undefined : { name: nameOf(markup), source };
  }
  const path = resolve(setup.cwd, name);
  const source = readSource(setup.files, path)?.text ?? builtIn(name);
  if (source !== undefined) return { name, source };
  throw badInput({
    code: "missing-template",
    problem: `The template "${name}" does not exist`,
    place: { path },
    next:
      'Give its path from the current folder, or start one with "tagwright changelog --export-template FILE"',
  });
}
