import { data, file, git } from "../history.ts";
import type { Scenario } from "../scenarios.ts";

const PACKAGES = 100;
const TYPES = ["feat", "fix", "docs", "refactor", "chore(deps)", "perf", "test"];

function manifest(at: number, version: string): string {
  const dependencies = at > 0 ? { [`p${at >> 1}`]: "^1.0.0" } : {};
  return file(`packages/p${at}/package.json`, JSON.stringify({ name: `p${at}`, version, dependencies }));
}

/** Packages take turns. Each stops being released at another point, and the first at once, so all is read. */
function importStream(commits: number): string {
  const parts: string[] = [];
  for (let n = 0; n < commits; n++) {
    const [at, round] = [n % PACKAGES, Math.floor(n / PACKAGES)];
    const author = `Bench <bench@example.com> ${1_600_000_000 + n * 60} +0000`;
    const message = `${TYPES[n % TYPES.length]}: change number ${n}\n\nThe reason for change ${n}.\n`;
    const version = `1.${round / 5}.0`;
    const isRelease = round % 5 === 0 && round <= at;
    parts.push(`commit refs/heads/main\nmark :${n + 1}\ncommitter ${author}\n${data(message)}`);
    if (n === 0) {
      parts.push(file("tagwright.yaml", "packages: auto\n"));
      parts.push(file("package.json", JSON.stringify({ private: true, workspaces: ["packages/*"] })));
    }
    parts.push(file(`packages/p${at}/src/file${round % 10}.js`, `// ${n}\n`));
    if (!isRelease) continue;
    parts.push(
      manifest(at, version),
      `tag p${at}@${version}\nfrom :${n + 1}\ntagger ${author}\n${data(version)}`,
    );
  }
  return parts.join("");
}

export const scenarios: Scenario[] = [
  {
    name: `status, ${PACKAGES} packages`,
    args: ["status"],
    unit: "commits",
    sizes: { 10_000: { ratio: 3 } },
    floor: {
      name: "git log --name-only + start",
      command: ["git", "log", "--name-only"],
      addsStart: true,
    },
    runs: 5,
    async setUp(history, commits) {
      await git(history, ["fast-import", "--quiet"], importStream(commits));
      await git(history, ["reset", "--quiet", "--hard"]);
      await git(history, ["pack-refs", "--all"]);
    },
  },
];
