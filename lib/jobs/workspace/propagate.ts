// Which packages a release takes along. Pure, and for any kind of version.

export interface Graph<V> {
  fixed: readonly (readonly string[])[];
  dependencies: readonly { dependent: string; dependency: string; fits(version: V): boolean }[];
  current(name: string): V | undefined;
  /** What a package's own changes call for, whether or not it was asked to move. */
  own(name: string): V | undefined;
  /** The smallest step, for a package that has no changes of its own. */
  patch(name: string): V;
  /** Negative when `a` is the lower in that package's scheme. */
  compare(name: string, a: V, b: V): number;
}

export interface Pull {
  kind: "dependency" | "fixed";
  of: string[];
}

export interface Reached<V> {
  version: V;
  /** None when its own changes gave the version. */
  pull?: Pull;
  /** The dependencies that leave its ranges. */
  outgrown: string[];
}

/**
 * Where each package ends up when `starts` move to their own versions. Versions only rise, and only to a
 * package's current, own or patch version, of which there are finitely many. So cycles end.
 */
export function propagate<V>(graph: Graph<V>, starts: readonly string[]): Map<string, Reached<V>> {
  const versions = new Map<string, V>();
  const least = new Map<string, V>();
  const join = (name: string, version: V | undefined): void => {
    if (version === undefined || least.has(name)) return;
    least.set(name, version);
    if (!versions.has(name) || graph.compare(name, version, versions.get(name)!) > 0) {
      versions.set(name, version);
    }
  };
  const outgrown = (): Graph<V>["dependencies"] =>
    graph.dependencies.filter(({ dependent, dependency, fits }) =>
      dependent !== dependency && versions.has(dependency) && !fits(versions.get(dependency)!)
    );
  const level = (group: readonly string[]): void => {
    if (!group.some((name) => versions.has(name))) return;
    for (const name of group) join(name, graph.own(name));
    const held = group.map((name) => versions.get(name) ?? graph.current(name));
    const top = held.filter((each) => each !== undefined)
      .reduce((a, b) => graph.compare(group[0]!, a, b) < 0 ? b : a);
    group.forEach((name, at) => {
      if (held[at] === undefined || graph.compare(name, held[at], top) < 0) versions.set(name, top);
    });
  };

  for (const name of starts) join(name, graph.own(name));
  const causes = new Map<string, Set<string>>();
  for (let known = -1; known !== least.size;) {
    known = least.size;
    graph.fixed.forEach(level);
    for (const { dependent, dependency } of outgrown()) {
      causes.set(dependent, (causes.get(dependent) ?? new Set()).add(dependency));
      // One that moves already, if only with its group, has had its patch.
      if (!versions.has(dependent)) join(dependent, graph.own(dependent) ?? graph.patch(dependent));
    }
  }

  const left = outgrown();
  const leads = (name: string, version: V): boolean =>
    least.has(name) && graph.compare(name, least.get(name)!, version) === 0;
  return new Map([...versions].map(([name, version]) => {
    const own = left.filter(({ dependent }) => dependent === name).map(({ dependency }) => dependency);
    const reached: Reached<V> = { version, outgrown: [...new Set(own)] };
    if (!leads(name, version)) {
      const others = graph.fixed.find((group) => group.includes(name))!.filter((each) => each !== name);
      const leaders = others.filter((each) => leads(each, version));
      reached.pull = { kind: "fixed", of: leaders.length > 0 ? leaders : others };
    } else if (graph.own(name) === undefined) {
      reached.pull = { kind: "dependency", of: [...causes.get(name)!] };
    }
    return [name, reached];
  }));
}
