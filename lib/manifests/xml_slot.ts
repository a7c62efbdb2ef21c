import type { SourceFile } from "../formats/source.ts";
import { textOf, type XmlElement } from "../formats/xml.ts";
import type { Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";

/** An element's text, when that is one plain run which can be replaced without touching anything else. */
export function elementSlot(file: SourceFile, node: XmlElement): Slot {
  const { name, texts, children, start, selfClosing } = node;
  if (!selfClosing && texts.length <= 1 && children.length === 0 && !/[&$@]/.test(textOf(node)!)) {
    return texts[0] ?? { start, end: start, value: "" };
  }
  throw lacksVersion(
    file,
    `has no plain version in <${name}>, which holds ${JSON.stringify(textOf(node))}`,
    `Write it in one piece, such as <${name}>1.0.0</${name}>, or name the file that sets it as the manifest`,
    start,
  );
}
