import { type Node, toValue } from "../../../formats/node.ts";
import type { Place, Problem } from "../../../support/errors.ts";
import { checkData, type KeyPath, spell } from "../../check.ts";
import { type ConfigDocument, placeAt } from "../../document.ts";
import { isMap, mapValues } from "../../values.ts";
import { type Given, schema } from "./schema.ts";

/** Commitizen's section, checked under the user's own keys so that an error names those. */
export interface Reading {
  given: Given;
  placeAt(path: KeyPath): Place;
}

export function readSection(section: ConfigDocument, onUnknownKey: (problem: Problem) => void): Reading {
  const place = (path: KeyPath): Place => placeAt(section, path);
  return { given: checkData(schema, dataOf(section.root), { placeAt: place, onUnknownKey }), placeAt: place };
}

function dataOf(root: Node): unknown {
  const data = toValue(root) ?? {};
  for (const holder of [data, isMap(data) && data.customize].filter(isMap)) {
    for (const key of ["bump_map", "bump_map_major_version_zero"]) {
      // Elsewhere a null is an absent key. Here it is a pattern that calls for no release.
      if (isMap(holder[key])) holder[key] = mapValues(holder[key], (level) => level ?? "NONE");
    }
  }
  return data;
}

/** Compiles a pattern now, while its key and line are known. */
export async function checkPattern(
  reading: Reading,
  source: string | undefined,
  path: KeyPath,
): Promise<void> {
  if (!source) return;
  const { compilePattern } = await import("../../../support/pattern.ts");
  compilePattern(source, { key: `"${spell(path)}"`, place: reading.placeAt(path) });
}
