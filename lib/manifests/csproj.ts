import type { SourceFile } from "../formats/source.ts";
import { elementsAt, parseXml, textOf, type XmlElement } from "../formats/xml.ts";
import type { Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";
import { elementSlot } from "./xml_slot.ts";

/** As MSBuild reads it: names in any case, and the last definition wins. */
export function findInMsBuild(file: SourceFile): Slot[] {
  const properties = elementsAt(parseXml(file), "PropertyGroup").flatMap((group) =>
    group.children.map((node) => ({ node, always: ![group, node].some(isConditional) }))
  );
  const byName = Map.groupBy(properties, ({ node }) => node.name.toLowerCase());

  const seen = new Set<string>();
  let fallback: XmlElement | undefined;
  const names = ["version", "versionprefix"];
  for (let name; (name = names.shift());) {
    if (seen.has(name)) continue;
    seen.add(name);
    const all = byName.get(name) ?? [];
    const literal = all.filter(({ node }) => !node.selfClosing && !textOf(node)!.includes("$("));
    const chosen = all.findLast(({ always }) => always) ?? literal[0] ?? all[0];
    if (!chosen) continue;
    const value = textOf(chosen.node)!;
    if (literal.includes(chosen)) {
      const twins = literal.filter((each) => each !== chosen && !each.always && textOf(each.node) === value);
      return [chosen, ...twins].map(({ node }) => elementSlot(file, node));
    }
    fallback ??= chosen.node;
    const reference = /^\$\((\w+)\)(?:$|[-+$])/.exec(value)?.[1];
    if (reference) names.unshift(reference.toLowerCase());
  }
  if (fallback) return [elementSlot(file, fallback)];
  throw lacksVersion(
    file,
    "has no <Version> or <VersionPrefix> in a <PropertyGroup>",
    "Add one, or name the file that sets it, such as Directory.Build.props, as the manifest",
  );
}

function isConditional(node: XmlElement): boolean {
  return node.attributes.has("Condition");
}
