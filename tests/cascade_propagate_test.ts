import assert from "node:assert/strict";
import { propagate } from "../lib/jobs/workspace/propagate.ts";

/** A version is a number, and a range holds those from the current one up to a bound. Cycles are common. */
function randomGraph(seed) {
  const below = (bound) => (seed = seed * 48271 % 2147483647) % bound;
  const names = Array.from({ length: 2 + below(8) }, (_, at) => `p${at}`);
  const current = new Map(names.map((name) => [name, 100 + 10 * below(2)]));
  const own = new Map(names.flatMap((name) => below(3) ? [] : [[name, current.get(name) + 1 + below(30)]]));
  const dependencies = Array.from({ length: below(14) }, () => {
    const [dependent, dependency] = [names[below(names.length)], names[below(names.length)]];
    const bound = current.get(dependency) + [0, 5, 50][below(3)];
    return { dependent, dependency, fits: (version) => version <= bound };
  });
  const graph = {
    fixed: [...Map.groupBy(names, () => below(6)).values()].filter((group) => group.length > 1),
    dependencies,
    current: (name) => current.get(name),
    own: (name) => own.get(name),
    patch: (name) => current.get(name) + 1,
    compare: (_name, a, b) => a - b,
  };
  return { graph, names, starts: names.filter(() => below(2)) };
}

Deno.test("propagation ends, moves all that it must and no more, whatever the order", () => {
  const kinds = new Set();
  for (let seed = 1; seed <= 2000; seed++) {
    const { graph, names, starts } = randomGraph(seed * 7919);
    const reached = propagate(graph, starts);
    const at = (name) => reached.get(name)?.version ?? graph.current(name);
    const check = (isTrue, what) => assert.ok(isTrue, `seed ${seed}: ${what}`);
    const breaks = (name) =>
      graph.dependencies.some(({ dependent, dependency, fits }) =>
        dependent === name && dependency !== name && !fits(at(dependency))
      );
    for (const name of names) {
      const group = graph.fixed.find((each) => each.includes(name));
      const [own, move] = [graph.own(name), reached.get(name)];
      const hasCause = own !== undefined && starts.includes(name) || breaks(name);
      check(!hasCause || move, `${name} must move`);
      if (!move) continue;
      kinds.add(move.pull?.kind);
      check(at(name) > graph.current(name) && at(name) >= (own ?? 0), `${name} rises far enough`);
      check(move.outgrown.length > 0 === breaks(name), `${name} names its dependencies`);
      if (group) check(group.every((each) => at(each) === at(name)), `${name} has its group's version`);
      else check(hasCause && at(name) === (own ?? graph.patch(name)), `${name} gets no more than its due`);
    }
    const turned = {
      ...graph,
      fixed: graph.fixed.toReversed(),
      dependencies: graph.dependencies.toReversed(),
    };
    const other = propagate(turned, starts.toReversed());
    check(
      names.every((name) => other.get(name)?.version === reached.get(name)?.version),
      "order is no matter",
    );
  }
  assert.deepEqual(kinds, new Set([undefined, "dependency", "fixed"]));
});
