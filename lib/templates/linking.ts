/** The tags that bring in another template. */
import { expression } from "./expressions.ts";
import { fail } from "./limits.ts";
import { type Body, type Scope, silent } from "./scope.ts";
import type { Tokens } from "./tokens.ts";
import { type Dict, Namespace, str } from "./values.ts";

/** Gives another template by its name, or undefined when there is none. */
export type Find = (name: string) => Body | undefined;

export class Linker {
  constructor(readonly tokens: Tokens, readonly find: Find) {}

  #other(): (scope: Scope, optional?: boolean) => Body {
    const given = expression(this.tokens);
    return (scope, optional) => {
      const names = [given(scope)].flat().map(str);
      const found = names.reduce<Body | undefined>((first, name) => first ?? this.find(name), undefined);
      return found ?? (optional ? () => "" : fail(`There is no template named "${names.join('" or "')}"`));
    };
  }

  /** The scope in which another template runs. */
  #context(shared: boolean): (scope: Scope) => Scope {
    const shares = this.tokens.take("with", "context") || (!this.tokens.take("without", "context") && shared);
    return (scope) => (shares ? scope : scope.globals()).apart();
  }

  extends(): Body {
    const other = this.#other();
    return silent((scope) => scope.family.parent = other(scope));
  }

  include(): Body {
    const [other, optional, context] = [
      this.#other(),
      this.tokens.take("ignore", "missing"),
      this.#context(true),
    ];
    return (scope) => other(scope, optional)(context(scope));
  }

  #exports(other: (scope: Scope) => Body): (scope: Scope) => Dict {
    const context = this.#context(false);
    return (scope) => {
      const module = context(scope);
      other(scope)(module);
      return module.names;
    };
  }

  import(): Body {
    const other = this.#other();
    this.tokens.expect("as");
    const [name, exports] = [this.tokens.takeName(), this.#exports(other)];
    return silent((scope) => scope.names.set(name, new Namespace(exports(scope))));
  }

  from(): Body {
    const { tokens } = this;
    const other = this.#other();
    tokens.expect("import");
    const wanted: [name: string, alias: string][] = [];
    do {
      const name = tokens.takeName();
      wanted.push([name, tokens.take("as") ? tokens.takeName() : name]);
    } while (tokens.take(","));
    const exports = this.#exports(other);
    return silent((scope) => {
      const all = exports(scope);
      for (const [name, alias] of wanted) scope.names.set(alias, all.get(name));
    });
  }
}
