// Web Crypto hashes only what is wholly in memory.
import { createHash } from "node:crypto";
import { withProgress } from "../support/progress.ts";
import { stopIfInterrupted } from "../support/process.ts";
import { type AssetFile, checkAssets, CHECKSUMS, unreadableAsset } from "./assets.ts";
import type { Content } from "./http/upload.ts";
import type { ForgeKind } from "./locate.ts";

const CHUNK_BYTES = 256 * 1024;

export interface Asset extends Content {
  sha256: string;
}

/** Each chunk is valid until the next is asked for: one buffer serves the whole file. */
async function* chunksOf({ path, size }: AssetFile): AsyncGenerator<Uint8Array> {
  try {
    using file = await Deno.open(path);
    const buffer = new Uint8Array(CHUNK_BYTES);
    let done = 0;
    for (let count; (count = await file.read(buffer)) !== null && (done += count) <= size;) {
      yield buffer.subarray(0, count);
    }
    if (done !== size) throw new Error("its size changed during the release");
  } catch (error) {
    throw unreadableAsset(path, error);
  }
}

export async function readAssets(kind: ForgeKind, paths: string[]): Promise<Asset[]> {
  const assets: Asset[] = [];
  for (const file of checkAssets(kind, paths)) {
    const hash = createHash("sha256");
    const label = `Hashing ${file.name}`;
    await withProgress(label, async (advance) => {
      let done = 0;
      for await (const chunk of chunksOf(file)) {
        stopIfInterrupted();
        hash.update(chunk);
        advance(label, done += chunk.length, file.size);
      }
    });
    assets.push({ ...file, sha256: hash.digest("hex"), chunks: () => chunksOf(file) });
  }
  return assets;
}

/**
 * The assets, then a file for `sha256sum -c` unless they bring their own. It also lists `earlier`, the
 * sums of files that other runs gave the release.
 */
export function withChecksums(assets: Asset[], earlier: [name: string, sha256: string][]): Asset[] {
  if (assets.some(({ name }) => name.toUpperCase() === CHECKSUMS)) return assets;
  const sums = new Map([...earlier, ...assets.map(({ name, sha256 }) => [name, sha256] as const)]);
  sums.delete(CHECKSUMS);
  const text = [...sums.keys()].sort().map((name) => `${sums.get(name)}  ${name}\n`).join("");
  const bytes = new TextEncoder().encode(text);
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  return [...assets, { name: CHECKSUMS, size: bytes.length, sha256, chunks: () => [bytes] }];
}
