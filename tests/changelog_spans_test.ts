import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assignCommits } from "../lib/changelog/spans.ts";

const commit = (id, ...parents) => ({ id, parents, author: "Dev", email: "dev@example.com", message: id });
/** Highest first, as `name@commit`. */
const tagged = (...pairs) => pairs.map((pair) => ({ name: pair.split("@")[0], commit: pair.split("@")[1] }));
const outline = (stretches) =>
  stretches.map(({ tag, previous, commits }) =>
    `${previous?.name ?? ""}..${tag?.name ?? ""}:${commits.map(({ id }) => id).join("")}`
  );

const HOTFIX = [commit("m", "c", "h"), commit("h", "a"), commit("c", "b"), commit("b", "a"), commit("a")];

Deno.test("a merged hotfix takes only its own commits", () => {
  const stretches = assignCommits(HOTFIX, tagged("1.1.0@b", "1.0.1@h", "1.0.0@a"));
  assert.deepEqual(outline(stretches), ["1.1.0..:mc", "1.0.0..1.1.0:b", "1.0.0..1.0.1:h", "..1.0.0:a"]);
});

Deno.test("of several tags on one commit the lowest gets it, and one outside the walk is only a start", () => {
  const stretches = assignCommits([commit("b", "a")], tagged("2.0.0@b", "2.0.0-rc@b", "1.0.1@x", "1.0.0@a"));
  assert.deepEqual(outline(stretches), ["2.0.0-rc..2.0.0:", "1.0.0..2.0.0-rc:b"]);
});

Deno.test("in any graph, each commit is listed once, under the oldest release that contains it", () => {
  const graphs = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 25 });
  const check = (links, marks) => {
    const commits = links.map((picks, at) =>
      commit(`${at}`, ...at ? picks.map((pick) => `${pick % at}`) : [])
    ).reverse();
    const reach = new Map();
    for (const { id, parents } of commits.toReversed()) {
      reach.set(id, new Set([id, ...parents.flatMap((parent) => [...reach.get(parent)])]));
    }
    const tags = marks.map((mark, at) => ({ name: `t${at}`, commit: `${mark % links.length}` }));
    const rising = assignCommits(commits, tags).reverse();
    assert.equal(rising.filter(({ tag }) => tag).length, tags.length);
    assert.equal(rising.flatMap((each) => each.commits).length, commits.length);
    for (const { id } of commits) {
      const first = rising.find(({ tag }) => !tag || reach.get(tag.commit).has(id));
      assert.ok(first.commits.some((each) => each.id === id));
    }
  };
  fc.assert(fc.property(graphs, fc.array(fc.nat(), { maxLength: 8 }), check), { seed: 5, numRuns: 300 });
});
