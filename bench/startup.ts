import { join } from "node:path";
import { median as middleOf } from "simple-statistics";
import { MULTIPOINT, type Timed, timed } from "./minizinc_run.ts";

const ROUNDS = 41;

function median(runs: readonly Timed[], key: "seconds" | "clockSeconds"): number {
  return middleOf(runs.map((run) => run[key]));
}

/** The whole process for the smallest runs, as a multiple of an empty Deno script. */
export async function benchmarkStartUp(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    const [empty, model] = [join(folder, "empty.ts"), join(folder, "one.fzn")];
    await Deno.writeTextFile(empty, "");
    await Deno.writeTextFile(model, "var 1..2: x :: output_var;\nsolve satisfy;\n");
    const cases = Object.entries({
      "an empty Deno script": [Deno.execPath(), "run", "--no-config", empty],
      "`fzn`, one variable": [...MULTIPOINT, "fzn", model],
      "`solve flatzinc`, one variable": [...MULTIPOINT, "solve", "flatzinc", model],
      "`solve magic --order 3`": [...MULTIPOINT, "solve", "magic", "--order", "3", "--seed", "1"],
    }).map(([name, command]) => ({ name, command, runs: [] as Timed[] }));
    // The first round fills Deno's caches. Taking turns spreads any drift of the machine over all cases.
    for (const { command } of cases) await timed(command);
    for (let round = 0; round < ROUNDS; round++) {
      for (const { command, runs } of cases) runs.push(await timed(command));
    }
    console.log("| run | seconds on the clock | ratio | processor seconds | ratio |\n|---|--:|--:|--:|--:|");
    for (const { name, runs } of cases) {
      const cells = (["clockSeconds", "seconds"] as const).flatMap((key) => [
        median(runs, key).toFixed(3),
        (median(runs, key) / median(cases[0].runs, key)).toFixed(1),
      ]);
      console.log(`| ${name} | ${cells.join(" | ")} |`);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
