import { badInput, type Place } from "../support/errors.ts";

// deno-lint-ignore no-control-regex
const CONTROL = /[\x00-\x1f\x7f]/;
/** What `git check-ref-format` refuses. */
const NOT_IN_A_REF = /[ ~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|\.lock(\/|$)|^\/|[/.]$|^@?$/;

/** Refuses text that git could take for an option or for a further line of input. */
export function checkArgument(what: string, text: string, place?: Place): string {
  if (!text.startsWith("-") && !CONTROL.test(text)) return text;
  throw badInput({
    code: "bad-name",
    problem: `The ${what} ${JSON.stringify(text)} starts with "-" or holds a control character`,
    place,
    next: `Choose another ${what}`,
  });
}

export function checkRefName(what: string, name: string, place?: Place): string {
  if (!NOT_IN_A_REF.test(checkArgument(what, name, place))) return name;
  throw badInput({
    code: "bad-name",
    problem: `git does not allow ${JSON.stringify(name)} as the name of a ${what}`,
    place,
    next: 'Leave out spaces, "..", and the characters ~ ^ : ? * [ \\',
  });
}
