import { spend } from "./limits.ts";
import type { Body, Scope } from "./scope.ts";
import { type Callable, equal, Namespace } from "./values.ts";

/** Renders a body for each item, with `loop` set. `enter` makes an item's scope. */
export function renderLoop(items: unknown[], enter: (item: unknown) => Scope, body: Body): string {
  let at = 0;
  let last: unknown;
  const cycle: Callable = (args) => args[at % args.length];
  const changed: Callable = (args) => !equal(last, last = args);
  const loop = new Namespace([["length", items.length], ["cycle", cycle], ["changed", changed]]);
  let text = "";
  for (; at < items.length; at++) {
    spend(1);
    const left = items.length - at;
    loop.set("index", at + 1).set("index0", at).set("revindex", left).set("revindex0", left - 1)
      .set("first", at === 0).set("last", left === 1)
      .set("previtem", items[at - 1]).set("nextitem", items[at + 1]);
    const scope = enter(items[at]);
    scope.names.set("loop", loop);
    text += body(scope);
  }
  return text;
}
