/** `deno task bench [NAME]`: times dist/tagwright against a floor measured in the same run. */
import { fail } from "../bundle.ts";
import { compile, isLauncher, writeLauncher } from "../executable.ts";
import { buildHistory, COMMITS_PER_TAG, copyHistory, emptyHistory, type History } from "./history.ts";
import { gitProcesses, milliseconds, peakMegabytes } from "./measure.ts";
import { type Scenario, SCENARIOS, type Target } from "./scenarios.ts";

const RUNS = 25;
const COLUMNS = ["time", "floor", "ratio", "target", "memory", "target", "git runs"];
const PROGRAM = await Deno.realPath("dist/tagwright");

/** An empty program, started the same way as dist/tagwright. */
async function emptyProgram(root: string): Promise<string> {
  const [script, program] = [`${root}/empty.js`, `${root}/empty`];
  await Deno.writeTextFile(script, "");
  if (await isLauncher(PROGRAM)) {
    await writeLauncher(script, program);
  } else {
    const { ok, log } = await compile(script, program);
    if (!ok) throw new Error(`Cannot compile the empty program:\n${log}`);
  }
  return program;
}

async function isolatedEnv(root: string): Promise<History["env"]> {
  await Deno.writeTextFile(`${root}/.gitconfig`, "[user]\nname = Bench\nemail = bench@example.com\n");
  return { PATH: Deno.env.get("PATH") ?? "", HOME: root, GIT_CONFIG_NOSYSTEM: "1" };
}

function verdict(value: number | undefined, limit: number | undefined, unit: string): string {
  if (limit === undefined) return "-";
  return limit + unit + (value === undefined ? "" : value <= limit ? " met" : " MISSED");
}

async function measure(
  scenario: Scenario,
  history: History,
  { floor, target }: { floor: string[][]; target: Target },
): Promise<string[]> {
  const command = [PROGRAM, ...scenario.args];
  let [time, floorTime] = [Infinity, Infinity];
  // Taking turns, and keeping the best of each, cancels most of the machine's other load.
  for (let run = 0; run < (scenario.runs ?? RUNS); run++) {
    floorTime = Math.min(floorTime, floor.reduce((sum, each) => sum + milliseconds(each, history), 0));
    time = Math.min(time, milliseconds(command, history));
    await scenario.reset?.(history);
  }
  const memory = await peakMegabytes(command, history);
  await scenario.reset?.(history);
  return [
    `${time.toFixed(1)} ms`,
    `${floorTime.toFixed(1)} ms`,
    `${(time / floorTime).toFixed(2)}x`,
    verdict(time / floorTime, target.ratio, "x"),
    memory === undefined ? "unknown" : `${memory.toFixed(0)} MB`,
    verdict(memory, target.megabytes, " MB"),
    String(await gitProcesses(command, history)),
  ];
}

function printRow(sizes: string[], cells: string[]): void {
  const figures = cells.map((cell, at) => cell.padStart(COLUMNS[at] === "target" ? 15 : 10));
  console.log([...sizes.map((cell) => cell.padStart(10)), ...figures].join(""));
}

/** Each file in `scenarios/` holds one topic, and exports its list as `scenarios`. */
async function allScenarios(): Promise<Scenario[]> {
  const folder = new URL("scenarios/", import.meta.url);
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".ts"));
  const topics = await Promise.all(names.sort().map((name) => import(new URL(name, folder).href)));
  return [...SCENARIOS, ...topics.flatMap((topic) => topic.scenarios)];
}

const filter = Deno.args[0] ?? "";
const scenarios = await allScenarios();
const chosen = scenarios.filter(({ name }) => name.includes(filter));
if (chosen.length === 0) {
  fail(`No scenario matches "${filter}". Choose from: ${scenarios.map(({ name }) => name).join(", ")}`);
}

const root = await Deno.makeTempDir({ prefix: "tagwright-bench-" });
try {
  const env = await isolatedEnv(root);
  const emptyStart = { name: "an empty Deno start", command: [await emptyProgram(root)] };
  const histories = new Map<number, History>();
  const historyOf = async (commits: number): Promise<History> => {
    if (!histories.has(commits)) histories.set(commits, await buildHistory(root, commits, env));
    return await copyHistory(histories.get(commits)!, root);
  };
  const kind = await isLauncher(PROGRAM) ? "launcher" : "compiled";
  const machine = `${Deno.build.target}, ${navigator.hardwareConcurrency} cores`;
  console.log(`Deno ${Deno.version.deno} (${kind}), ${machine}, best of ${RUNS} runs`);

  for (const scenario of chosen) {
    const floor = scenario.floor ?? emptyStart;
    console.log(
      `\n${scenario.name} (floor: ${floor.name}${scenario.runs ? `; best of ${scenario.runs}` : ""})`,
    );
    if (scenario.skip) {
      console.log(`Skipped: ${scenario.skip}`);
      continue;
    }
    printRow(scenario.unit ? [scenario.unit] : ["commits", "tags"], COLUMNS);
    for (const [key, target] of Object.entries(scenario.sizes)) {
      const size = Number(key);
      const history = scenario.unit ? await emptyHistory(root, env) : await historyOf(size);
      await scenario.setUp?.(history, size);
      const sizes = scenario.unit ? [size] : [size, size / COMMITS_PER_TAG];
      const commands = [floor.command, ...scenario.floor?.addsStart ? [emptyStart.command] : []];
      const cells = await measure(scenario, history, { floor: commands, target });
      printRow(sizes.map((each) => each.toLocaleString("en")), cells);
    }
  }
} finally {
  await Deno.remove(root, { recursive: true });
}
