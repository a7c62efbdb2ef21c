/** `deno task race [JOBS [ROUNDS [SEED]]]` */
import { race } from "./race.ts";

const [jobs = 20, rounds = 50, seed = 1] = Deno.args.map(Number);
if (![jobs, rounds, seed].every((each) => Number.isInteger(each) && each > 0)) {
  console.error("Usage: deno task race [JOBS [ROUNDS [SEED]]], each a whole number above 0");
  Deno.exit(2);
}

console.log(`${jobs} jobs, ${rounds} rounds, seed ${seed}`);
const onRound = (round, { released, polls }) =>
  console.log(
    `round ${round}: ${released} released, ${polls} polls, ${Math.round(performance.now() / 1000)} s`,
  );
const { released, polls, moves, problems } = await race({ jobs, rounds, seed, onRound });
for (const problem of problems) console.log(problem);
console.log(`${released} released, ${moves} alias moves, ${polls} polls, ${problems.length} problems`);
Deno.exit(problems.length > 0 ? 1 : 0);
