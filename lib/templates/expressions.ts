/** Parses expressions straight into functions, with Jinja2's precedence. */
import { filterNamed } from "./filters.ts";
import { fail, spend } from "./limits.ts";
import { attributeOf, itemOf, sliceOf } from "./members.ts";
import { ARITHMETIC, COMPARISONS, testNamed } from "./operators.ts";
import type { Scope } from "./scope.ts";
import type { Tokens } from "./tokens.ts";
import { type Dict, numberOf, truthy, tuple } from "./values.ts";

export type Expression = (scope: Scope) => unknown;
type Arguments = (scope: Scope) => [unknown[], Dict];

const CONSTANTS = { true: true, True: true, false: false, False: false, none: null, None: null };
const NO_ARGUMENTS: Arguments = () => [[], new Map()];
const NOT_AN_ARGUMENT = ["else", "or", "and", "if", "is", "recursive"];

/** One expression, or a tuple of several without parentheses. */
export function expressions(tokens: Tokens, item = expression): Expression {
  const items = [item(tokens)];
  if (!tokens.sees(",")) return items[0]!;
  while (tokens.take(",") && ![")", "}}", "%}"].some((end) => tokens.sees(end))) items.push(item(tokens));
  return (scope) => tuple(items.map((each) => each(scope)));
}

export function expression(tokens: Tokens): Expression {
  const value = either(tokens);
  if (!tokens.take("if")) return value;
  const condition = either(tokens);
  const otherwise = tokens.take("else") ? expression(tokens) : undefined;
  return (scope) => truthy(condition(scope)) ? value(scope) : otherwise?.(scope);
}

/** An expression that leaves a following `if` alone. */
export function either(tokens: Tokens, word = "or"): Expression {
  const left = word === "or" ? either(tokens, "and") : negation(tokens);
  if (!tokens.take(word)) return left;
  const right = either(tokens, word);
  return (scope) => {
    const value = left(scope);
    return truthy(value) === (word === "or") ? value : right(scope);
  };
}

function negation(tokens: Tokens): Expression {
  if (!tokens.take("not")) return comparison(tokens);
  const value = negation(tokens);
  return (scope) => !truthy(value(scope));
}

function comparison(tokens: Tokens): Expression {
  const first = arithmetic(tokens, 0);
  const links: { sign: string; wanted: boolean; operand: Expression }[] = [];
  while (true) {
    const wanted = !tokens.take("not", "in");
    const sign = wanted ? Object.keys(COMPARISONS).find((each) => tokens.take(each)) : "in";
    if (!sign) break;
    links.push({ sign, wanted, operand: arithmetic(tokens, 0) });
  }
  return links.length === 0 ? first : (scope) => {
    let last = first(scope);
    return links.every(({ sign, wanted, operand }) =>
      COMPARISONS[sign]!(last, last = operand(scope)) === wanted
    );
  };
}

function arithmetic(tokens: Tokens, level: number): Expression {
  const operators = ARITHMETIC[level];
  if (!operators) return filtered(tokens, signed(tokens));
  let result = arithmetic(tokens, level + 1);
  while (true) {
    const sign = Object.keys(operators).find((each) => tokens.take(each));
    if (!sign) return result;
    const [left, right] = [result, arithmetic(tokens, level + 1)];
    result = (scope) => operators[sign]!(left(scope), right(scope));
  }
}

function signed(tokens: Tokens): Expression {
  const sign = tokens.take("-") ? -1 : tokens.take("+") ? 1 : 0;
  if (!sign) return postfixed(tokens);
  const value = signed(tokens);
  return (scope) => sign * numberOf(value(scope));
}

/** Any filters and tests that follow a value. */
export function filtered(tokens: Tokens, value: Expression): Expression {
  if (tokens.take("|")) return filtered(tokens, filter(tokens, value));
  if (!tokens.take("is")) return value;
  const wanted = !tokens.take("not");
  const test = testNamed(tokens.takeName());
  const follows = tokens.seesName()
    ? !NOT_AN_ARGUMENT.includes(tokens.peek().value)
    : tokens.peek().kind !== "word" || tokens.sees("[") || tokens.sees("(");
  const argument = follows ? postfixed(tokens) : undefined;
  return filtered(tokens, (scope) => test(value(scope), argument?.(scope)) === wanted);
}

export function filter(tokens: Tokens, value: Expression): Expression {
  const name = tokens.takeName();
  const given = tokens.take("(") ? callArguments(tokens) : NO_ARGUMENTS;
  return (scope) => {
    const [input, [args, named]] = [value(scope), given(scope)];
    return filterNamed(name)([input, ...args], named);
  };
}

function callArguments(tokens: Tokens): Arguments {
  const positional: Expression[] = [];
  const named: [string, Expression][] = [];
  tokens.listUpTo(")", () => {
    const name = tokens.peek().value;
    if (tokens.take(name, "=")) named.push([name, expression(tokens)]);
    else positional.push(expression(tokens));
  });
  return (
    scope,
  ) => [positional.map((each) => each(scope)), new Map(named.map(([name, each]) => [name, each(scope)]))];
}

function postfixed(tokens: Tokens): Expression {
  let label = tokens.peek().value;
  let result = primary(tokens);
  while (true) {
    const [value, called] = [result, label];
    if (tokens.take(".")) {
      const isIndex = tokens.peek().kind === "number";
      const name = label = isIndex ? tokens.next().value : tokens.takeName();
      result = (scope) => isIndex ? itemOf(value(scope), Number(name)) : attributeOf(value(scope), name);
    } else if (tokens.take("[")) result = subscript(tokens, value);
    else if (tokens.take("(")) {
      const given = callArguments(tokens);
      result = (scope) => {
        const callee = value(scope);
        spend(4);
        return typeof callee === "function"
          ? callee(...given(scope))
          : fail(`There is no "${called}" to call`);
      };
    } else return result;
  }
}

function subscript(tokens: Tokens, value: Expression): Expression {
  const parts: (Expression | undefined)[] = [];
  do parts.push(tokens.sees(":") || tokens.sees("]") ? undefined : expression(tokens)); while (
    parts.length < 3 && tokens.take(":")
  );
  tokens.expect("]");
  if (parts.length > 1) return (scope) => sliceOf(value(scope), parts.map((part) => part?.(scope)));
  const key = parts[0] ?? fail("The brackets are empty");
  return (scope) => itemOf(value(scope), key(scope));
}

function primary(tokens: Tokens): Expression {
  if (tokens.take("(", ")")) return () => tuple([]);
  if (tokens.take("(")) {
    const inner = expressions(tokens);
    tokens.expect(")");
    return inner;
  }
  if (tokens.take("[")) {
    const items = tokens.listUpTo("]", () => expression(tokens));
    return (scope) => {
      spend(items.length);
      return items.map((item) => item(scope));
    };
  }
  if (tokens.take("{")) {
    const pairs = tokens.listUpTo("}", () => {
      const key = expression(tokens);
      tokens.expect(":");
      return [key, expression(tokens)] as const;
    });
    return (scope) => {
      spend(4 + pairs.length);
      return new Map(pairs.map(([key, value]) => [key(scope), value(scope)]));
    };
  }
  const { kind } = tokens.peek();
  if (kind !== "number" && kind !== "string" && !tokens.seesName()) tokens.refuse("a value");
  let { value } = tokens.next();
  if (kind === "number") return () => Number(value);
  if (kind === "string") {
    while (tokens.peek().kind === "string") value += tokens.next().value;
    return () => value;
  }
  if (Object.hasOwn(CONSTANTS, value)) return () => CONSTANTS[value as keyof typeof CONSTANTS];
  return (scope) => scope.get(value);
}
