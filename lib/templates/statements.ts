/** Parses a template's tags into functions that give text. */
import { either, type Expression, expression, expressions, filter, filtered } from "./expressions.ts";
import { allowLength, fail, nested, placed, spend } from "./limits.ts";
import { type Find, Linker } from "./linking.ts";
import { renderLoop } from "./loop.ts";
import { type Body, type Scope, silent } from "./scope.ts";
import type { Tokens } from "./tokens.ts";
import { bound, type Callable, itemsOf, Namespace, str, truthy } from "./values.ts";

type Assign = (scope: Scope, value: unknown) => void;

function renderBlock([own, ...inherited]: Body[], scope: Scope): string {
  const inner = scope.inner();
  if (inherited.length) inner.names.set("super", () => renderBlock(inherited, scope));
  return nested(() => own!(inner));
}

class Parser {
  readonly blocks = new Map<string, Body>();
  readonly #tags: Record<string, () => Body> = {
    if: () => this.#if(),
    for: () => this.#for(),
    set: () => this.#set(),
    with: () => this.#with(),
    macro: () => this.#macro(),
    block: () => this.#block(),
    filter: () =>
      this.#captured("endfilter", (text) => filtered(this.tokens, filter(this.tokens, text))) as Body,
    extends: () => new Linker(this.tokens, this.find).extends(),
    include: () => new Linker(this.tokens, this.find).include(),
    import: () => new Linker(this.tokens, this.find).import(),
    from: () => new Linker(this.tokens, this.find).from(),
  };

  constructor(readonly tokens: Tokens, readonly find: Find) {}

  /** Everything up to one of the tags `ends`, which is left unread. */
  body(...ends: string[]): Body {
    const { tokens } = this;
    const parts: [line: number, Body][] = [];
    while (!ends.some((end) => tokens.sees("{%", end))) {
      if (tokens.peek().kind !== "end") parts.push([tokens.peek().line, this.#part()]);
      else if (ends.length) tokens.refuse(`{% ${ends.at(-1)} %}`);
      else break;
    }
    return (scope) => {
      let text = "";
      for (const [line, part] of parts) {
        try {
          spend(1);
          text += part(scope);
          allowLength(text.length);
        } catch (error) {
          throw placed(error, tokens.name, line);
        }
      }
      return text;
    };
  }

  #part(): Body {
    const { tokens } = this;
    const { kind, value } = tokens.next();
    if (kind === "text") return () => value;
    if (value === "{{") {
      const shown = expressions(tokens);
      tokens.expect("}}");
      return (scope) => str(shown(scope));
    }
    const name = tokens.takeName();
    const tag = Object.hasOwn(this.#tags, name) ? this.#tags[name]!() : fail(`Unexpected tag "${name}"`);
    tokens.expect("%}");
    return tag;
  }

  /** Ends the opening tag, and reads up to one of `ends`. The last of them is read too, if it is the one. */
  #inside(...ends: string[]): Body {
    this.tokens.expect("%}");
    const body = this.body(...ends);
    this.tokens.take("{%", ends.at(-1)!);
    return body;
  }

  #if(): Body {
    const { tokens } = this;
    const condition = expressions(tokens);
    const then = this.#inside("elif", "else", "endif");
    const otherwise = tokens.take("{%", "elif") ? this.#if() : this.#else("endif");
    return (scope) => truthy(condition(scope)) ? then(scope) : otherwise(scope);
  }

  #else(end: string): Body {
    return this.tokens.take("{%", "else") ? this.#inside(end) : () => "";
  }

  #target(): Assign {
    const targets = [this.#singleTarget()];
    while (this.tokens.take(",")) targets.push(this.#singleTarget());
    return targets.length === 1 ? targets[0]! : (scope, value) => {
      const items = itemsOf(value);
      if (items.length !== targets.length) {
        fail(`Cannot unpack ${items.length} values into ${targets.length} names`);
      }
      targets.forEach((assign, index) => assign(scope, items[index]));
    };
  }

  #singleTarget(): Assign {
    const { tokens } = this;
    if (tokens.take("(")) {
      const inner = this.#target();
      tokens.expect(")");
      return inner;
    }
    const name = tokens.takeName();
    if (!tokens.take(".")) return (scope, value) => scope.names.set(name, value);
    const attribute = tokens.takeName();
    return (scope, value) => {
      const owner = scope.get(name);
      (owner instanceof Namespace ? owner : fail(`"${name}" is not a namespace()`)).set(attribute, value);
    };
  }

  #for(): Body {
    const { tokens } = this;
    const assign = this.#target();
    tokens.expect("in");
    const source = expressions(tokens, either);
    const wanted = tokens.take("if") ? expression(tokens) : undefined;
    const [body, otherwise] = [this.#inside("else", "endfor"), this.#else("endfor")];
    return (scope) => {
      const enter = (item: unknown): Scope => {
        const inner = scope.inner();
        assign(inner, item);
        return inner;
      };
      const items = itemsOf(source(scope)).filter((item) => !wanted || truthy(wanted(enter(item))));
      return items.length ? renderLoop(items, enter, body) : otherwise(scope.inner());
    };
  }

  /** A body's text, through the filters that its opening tag names. */
  #captured(end: string, filters: (text: Expression) => Expression): Expression {
    const result = filters((scope) => body(scope.inner()));
    const body = this.#inside(end);
    return result;
  }

  #set(): Body {
    const { tokens } = this;
    const assign = this.#target();
    const value = tokens.take("=")
      ? expressions(tokens)
      : this.#captured("endset", (text) => filtered(tokens, text));
    return silent((scope) => assign(scope, value(scope)));
  }

  #with(): Body {
    const { tokens } = this;
    const bindings: [Assign, Expression][] = [];
    while (!tokens.sees("%}")) {
      if (bindings.length) tokens.expect(",");
      const assign = this.#target();
      tokens.expect("=");
      bindings.push([assign, expression(tokens)]);
    }
    const body = this.#inside("endwith");
    return (scope) => {
      const inner = scope.inner();
      for (const [assign, value] of bindings) assign(inner, value(scope));
      return body(inner);
    };
  }

  #macro(): Body {
    const { tokens } = this;
    const name = tokens.takeName();
    tokens.expect("(");
    const parameters = new Map(
      tokens.listUpTo(
        ")",
        () => [tokens.takeName(), tokens.take("=") ? expression(tokens) : undefined] as const,
      ),
    );
    const names = [...parameters.keys()];
    const body = this.#inside("endmacro");
    const macro = (scope: Scope): Callable => (args, named) => {
      const inner = scope.inner();
      bound(names, args, named).forEach((value, at) => {
        const given = at < args.length || named.has(names[at]);
        inner.names.set(names[at], given ? value : parameters.get(names[at]!)?.(inner));
      });
      return nested(() => body(inner));
    };
    return silent((scope) => scope.names.set(name, macro(scope)));
  }

  #block(): Body {
    const name = this.tokens.takeName();
    this.tokens.take("scoped");
    this.blocks.set(name, this.#inside("endblock"));
    this.tokens.take(name);
    return (scope) => scope.family.parent ? "" : renderBlock(scope.family.blocks.get(name)!, scope);
  }
}

export function parseTemplate(tokens: Tokens, find: Find): Body {
  const parser = new Parser(tokens, find);
  let body: Body;
  try {
    body = parser.body();
  } catch (error) {
    throw placed(error, tokens.name, tokens.peek().line);
  }
  return (scope) =>
    nested(() => {
      const { family } = scope;
      for (const [name, block] of parser.blocks) {
        family.blocks.set(name, [...family.blocks.get(name) ?? [], block]);
      }
      const text = body(scope);
      const { parent } = family;
      family.parent = undefined;
      return parent ? parent(scope) : text;
    });
}
