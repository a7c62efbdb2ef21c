import type { Scenario } from "../scenarios.ts";

/** Entries for other packages, as many as fill the size. */
function filler(kilobytes: number, entry: (name: string) => string): string {
  const nth = (n: number): string => entry(`package-${String(n).padStart(6, "0")}`);
  return Array.from({ length: Math.ceil(kilobytes * 1000 / nth(0).length) }, (_, n) => nth(n)).join("");
}

const npmEntry = (name: string): string =>
  `,
    "node_modules/${name}": {
      "version": "1.0.0",
      "resolved": "https://example.com/${name}/-/${name}-1.0.0.tgz",
      "integrity": "sha512-${"A".repeat(86)}==",
      "dependencies": {
        "left": "^1.0.0",
        "right": "^2.0.0"
      }
    }`;

const cargoEntry = (name: string): string => `
[[package]]
name = "${name}"
version = "1.0.0"
source = "registry+https://example.com/index"
checksum = "${"a".repeat(64)}"
dependencies = [
 "left",
 "right 2.0.0",
]
`;

// Each run raises the patch again, so each does the same work.
const bump = { args: ["bump", "patch"], unit: "kB", runs: 10 };

export const scenarios: Scenario[] = [
  {
    ...bump,
    name: "bump, package-lock.json",
    sizes: { 500: {}, 5_000: { ratio: 25 } },
    async setUp({ path }, kilobytes) {
      const own = '"name": "demo", "version": "1.0.0"';
      const packages = `"": {${own}}${filler(kilobytes, npmEntry)}`;
      await Deno.writeTextFile(`${path}/package.json`, `{${own}}\n`);
      await Deno.writeTextFile(`${path}/package-lock.json`, `{${own}, "packages": {${packages}}}\n`);
    },
  },
  {
    ...bump,
    name: "bump, Cargo.lock",
    sizes: { 200: {}, 2_000: { ratio: 25 } },
    async setUp({ path }, kilobytes) {
      const own = 'name = "demo"\nversion = "1.0.0"\n';
      await Deno.writeTextFile(`${path}/Cargo.toml`, `[package]\n${own}`);
      await Deno.writeTextFile(`${path}/Cargo.lock`, `[[package]]\n${own}${filler(kilobytes, cargoEntry)}`);
    },
  },
];
