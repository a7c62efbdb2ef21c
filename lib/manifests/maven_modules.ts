import type { SourceFile } from "../formats/source.ts";
import { elementsAt, parseXml, textOf, type XmlElement } from "../formats/xml.ts";
import { dirname, join, resolve } from "../support/paths.ts";
import { spliced } from "../support/splice.ts";
import type { Drafts } from "./drafts.ts";

interface Pom {
  file: SourceFile;
  project: XmlElement;
}

const field = (node: XmlElement | undefined, name: string): string | undefined =>
  node && textOf(elementsAt(node, name)[0]);
const parentOf = ({ project }: Pom): XmlElement | undefined => elementsAt(project, "parent")[0];

function idOf(node: XmlElement | undefined, usualGroup?: string): string {
  const group = field(node, "groupId");
  const isUsual = group === undefined || /^\$\{project\.(parent\.)?groupId\}$/.test(group);
  return `${isUsual ? usualGroup : group}:${field(node, "artifactId")}`;
}

const ownId = (pom: Pom): string => idOf(pom.project, field(parentOf(pom), "groupId"));

/** The pom and every module below it, those of profiles included. */
function reactorOf(path: string, drafts: Drafts): Pom[] {
  const poms: Pom[] = [];
  const paths = new Set([path]);
  for (const each of paths) {
    const file = drafts.read(each);
    if (!file) continue;
    const project = parseXml(file);
    poms.push({ file, project });
    for (const holder of [project, ...elementsAt(project, "profiles", "profile")]) {
      const listed = [
        ...elementsAt(holder, "modules", "module"),
        ...elementsAt(holder, "subprojects", "subproject"),
      ];
      for (const node of listed) {
        const target = resolve(dirname(each), textOf(node)!);
        paths.add(target.endsWith(".xml") ? target : join(target, "pom.xml"));
      }
    }
  }
  return poms;
}

function references(node: XmlElement): XmlElement[] {
  return node.children.flatMap((child) =>
    ["dependency", "plugin", "extension"].includes(child.name)
      ? [child, ...references(child)]
      : references(child)
  );
}

/**
 * Keeps the build whole: modules name their parent, and each other, by version. A module with a version of
 * its own keeps it, and so does a reference to another release of a module.
 */
export function followModules(path: string, previous: string, version: string, drafts: Drafts): void {
  const poms = reactorOf(path, drafts);
  const moved = new Set([ownId(poms[0]!)]);
  const heirs = Map.groupBy(poms.slice(1), (pom) => idOf(parentOf(pom)));
  const outdated = new Set([previous]);
  const followers = new Set<Pom>();
  for (const id of moved) {
    for (const pom of heirs.get(id) ?? []) {
      followers.add(pom);
      outdated.add(field(parentOf(pom), "version") ?? previous);
      if (field(pom.project, "version") === undefined) moved.add(ownId(pom));
    }
  }
  for (const pom of poms) {
    const group = ownId(pom).split(":")[0];
    const links = references(pom.project)
      .filter((node) => moved.has(idOf(node, group)) && outdated.has(field(node, "version") ?? ""));
    if (followers.has(pom)) links.push(parentOf(pom)!);
    const edits = links
      .flatMap((node) => elementsAt(node, "version"))
      .flatMap(({ texts }) => texts.length === 1 ? texts : [])
      .filter(({ value }) => /^\w[^$&,]*$/.test(value) && value !== version)
      .map(({ start, end }) => ({ start, end, text: version }));
    if (edits.length) drafts.write(pom.file.path, spliced(pom.file.text, edits));
  }
}
