/** `deno task bench [NAME]`: times dist/tagwright against a floor measured in the same run. */
import { fail } from "../bundle.ts";
import { compile, isLauncher } from "../executable.ts";
import { buildHistory, copyHistory, emptyHistory, type History, type Shape } from "./history.ts";
import { gitProcesses, milliseconds, peakMegabytes } from "./measure.ts";
import { allScenarios, type Scenario } from "./scenarios.ts";
import { type Figures, HEADER, row } from "./table.ts";

const RUNS = 25;
const PROGRAM = await Deno.realPath("dist/tagwright");

/** An empty script: compiled if dist/tagwright is, else run by Deno with no shell before it. */
async function emptyStart(root: string): Promise<string[]> {
  const [script, program] = [`${root}/empty.js`, `${root}/empty`];
  await Deno.writeTextFile(script, "");
  // The flags keep Deno from reading the history's package.json, which would raise the floor.
  if (await isLauncher(PROGRAM)) return [Deno.execPath(), "run", "--no-config", "--no-npm", script];
  const { ok, log } = await compile(script, program);
  if (!ok) throw new Error(`Cannot compile the empty program:\n${log}`);
  return [program];
}

async function isolatedEnv(root: string): Promise<History["env"]> {
  await Deno.writeTextFile(`${root}/.gitconfig`, "[user]\nname = Bench\nemail = bench@example.com\n");
  return {
    PATH: Deno.env.get("PATH") ?? "",
    HOME: root,
    GIT_CONFIG_NOSYSTEM: "1",
    DENO_NO_UPDATE_CHECK: "1",
  };
}

async function measure(scenario: Scenario, history: History, floor: string[][]): Promise<Figures> {
  const command = [PROGRAM, ...scenario.args];
  let [time, floorTime] = [Infinity, Infinity];
  // Taking turns, and keeping the best of each, cancels most of the machine's other load.
  for (let run = 0; run < (scenario.runs ?? RUNS); run++) {
    floorTime = Math.min(floorTime, floor.reduce((sum, each) => sum + milliseconds(each, history), 0));
    time = Math.min(time, milliseconds(command, history));
  }
  return {
    milliseconds: time,
    floorMilliseconds: floorTime,
    megabytes: await peakMegabytes(command, history),
    gitProcesses: await gitProcesses(command, history),
  };
}

const filter = Deno.args[0] ?? "";
const scenarios = await allScenarios();
const chosen = scenarios.filter(({ name }) => name.includes(filter));
if (chosen.length === 0) {
  const names = new Set(scenarios.map(({ name }) => name));
  fail(`No scenario matches "${filter}". Choose from:\n  ${[...names].join("\n  ")}`);
}

const root = await Deno.makeTempDir({ prefix: "tagwright-bench-" });
try {
  const env = await isolatedEnv(root);
  const start = await emptyStart(root);
  const histories = new Map<string, History>();
  const historyOf = async (shape: Shape): Promise<History> => {
    const key = JSON.stringify(shape);
    if (!histories.has(key)) histories.set(key, await buildHistory(root, shape, env));
    return await copyHistory(histories.get(key)!, root);
  };
  const kind = await isLauncher(PROGRAM) ? "launcher" : "compiled";
  const machine = `${Deno.build.target}, ${navigator.hardwareConcurrency} cores`;
  console.log(`Deno ${Deno.version.deno} (${kind}), ${machine}\n\n${HEADER}`);

  for (const scenario of chosen.filter(({ skip }) => !skip)) {
    const { name, unit, hasTrailers, floor = { name: "start", command: start } } = scenario;
    for (const [key, target] of Object.entries(scenario.sizes)) {
      const size = Number(key);
      const history = unit ? await emptyHistory(root, env) : await historyOf({ commits: size, hasTrailers });
      await scenario.setUp?.(history, size);
      const figures = await measure(scenario, history, [floor.command, ...floor.addsStart ? [start] : []]);
      const names = {
        scenario: name,
        size: `${size.toLocaleString("en")} ${unit ?? "commits"}`,
        floor: floor.name,
      };
      console.log(row(names, figures, target));
    }
  }
  const skipped = chosen.flatMap(({ name, skip }) => skip ? [`\nSkipped "${name}": ${skip}`] : []);
  for (const line of new Set(skipped)) console.log(line);
} finally {
  await Deno.remove(root, { recursive: true });
}
