import type { SourceFile } from "../formats/source.ts";
import { elementsAt, parseXml, textOf, type XmlElement } from "../formats/xml.ts";
import type { Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";
import { elementSlot } from "./xml_slot.ts";

/** One property, or `${revision}` with the suffixes that a pipeline fills in. */
const REFERENCE = /^\$\{([^}]+)\}$|^\$\{(revision)\}(?:\$\{(?:sha1|changelist)\})+$/;

export function findInPom(file: SourceFile): Slot[] {
  const project = parseXml(file);
  let [node] = elementsAt(project, "version");
  if (!node) {
    const inherits = elementsAt(project, "parent").length > 0;
    throw lacksVersion(
      file,
      inherits ? "has no version of its own: it inherits its parent's" : "has no <version> in <project>",
      inherits ? "Name the parent's pom.xml as the manifest, or give this one a <version>" : "Add one",
    );
  }
  const seen = new Set<XmlElement>();
  while (!seen.has(node)) {
    seen.add(node);
    const reference: RegExpExecArray | null = REFERENCE.exec(textOf(node)!);
    node = elementsAt(project, "properties", reference?.[1] ?? reference?.[2] ?? "").at(-1) ?? node;
  }
  return [elementSlot(file, node)];
}
