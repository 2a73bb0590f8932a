// Races free search against Chuffed on the MiniZinc Challenge, each model on its smallest data file.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { solverFiles } from "../problems/flatzinc/minizinc/solver.ts";
import { sum } from "./case.ts";
import { challengeModels } from "./challenge_models.ts";
import { contradict, type Finish, finishOf, pointOf } from "./challenge_score.ts";
import { MULTIPOINT } from "./minizinc_run.ts";

const SECONDS = 10;
const GRACE_SECONDS = 3;
const FLATTEN_SECONDS = 30;

interface Entrant {
  readonly name: string;
  readonly configuration: string;
  readonly command: readonly string[];
}

export async function benchmarkChallenge(): Promise<void> {
  const [archive, chuffed, years = "2020,2022", kept] = ["CHALLENGE", "CHUFFED", "YEARS", "FLATTENED"]
    .map((name) => Deno.env.get(`MULTIPOINT_${name}`));
  if (!archive || !chuffed) {
    return console.log("skipped: MULTIPOINT_CHALLENGE names the archive, and MULTIPOINT_CHUFFED Chuffed's .msc file");
  }
  const folder = kept ?? Deno.makeTempDirSync();
  for (const [path, text] of Object.entries(solverFiles({ version: "0", executable: Deno.execPath() }))) {
    Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
    Deno.writeTextFileSync(join(folder, path), text);
  }
  const peer = resolve(dirname(chuffed), JSON.parse(Deno.readTextFileSync(chuffed)).executable);
  const entrants: Entrant[] = [
    { name: "ours", configuration: join(folder, "multipoint.msc"), command: [...MULTIPOINT, "fzn", "-f"] },
    { name: "chuffed", configuration: chuffed, command: [peer, "-f", "--sbps"] },
  ];
  const rows: Finish[][] = [];
  console.log("| model | Multipoint | Chuffed | our points |\n|---|--:|--:|--:|");
  for (const { year, model, files } of challengeModels(archive, years.split(","))) {
    const flat = entrants.map(({ name }) => join(folder, `${year}-${model}.${name}.fzn`));
    if (!await flatten(entrants[0], files, flat[0]) || !await flatten(entrants[1], files, flat[1])) {
      console.log(`| ${year} ${model} | not flattened | | |`);
      continue;
    }
    const [ours, theirs] = [await race(entrants[0], flat[0]), await race(entrants[1], flat[1])];
    rows.push([ours, theirs]);
    console.log(`| ${year} ${model} | ${cell(ours)} | ${cell(theirs)} | ${pointOf(ours, theirs).toFixed(2)} |`);
  }
  if (!kept) Deno.removeSync(folder, { recursive: true });
  const both = (key: "proved" | "found") => [0, 1].map((side) => sum(rows.map((row) => +row[side][key]))).join(" and ");
  const share = sum(rows.map(([ours, theirs]) => pointOf(ours, theirs))) / rows.length;
  console.log(`\n${rows.length} models. Points: ${(100 * share).toFixed(1)}%. Proofs: ${both("proved")}.`);
  console.log(`With a solution: ${both("found")}. Contradictions: ${sum(rows.map(([a, b]) => +contradict(a, b)))}.`);
}

function goalOf(text: string): { sense: string; name: string } | undefined {
  const goal = /\b(minimize|maximize)\s+(\w+)\s*;\s*$/.exec(text.slice(-300));
  return goal ? { sense: goal[1], name: goal[2] } : undefined;
}

async function flatten({ configuration }: Entrant, files: readonly string[], target: string): Promise<boolean> {
  if (existsSync(target)) return true;
  const args = ["--solver", configuration, "-c", "--output-mode", "dzn", "--no-output-ozn", "--fzn", target, ...files];
  const signal = AbortSignal.timeout(1000 * FLATTEN_SECONDS);
  if (!(await new Deno.Command("minizinc", { args, signal }).output()).success) {
    if (existsSync(target)) Deno.removeSync(target);
    return false;
  }
  // MiniZinc leaves the objective out of the output where it can compute it from the rest.
  const text = Deno.readTextFileSync(target);
  const declaration = new RegExp(`^var [^:]*: ${goalOf(text)?.name}\\b(?!.*output_var)`, "m");
  Deno.writeTextFileSync(target, text.replace(declaration, "$&:: output_var"));
  return true;
}

async function race({ command: [program, ...flags] }: Entrant, model: string): Promise<Finish> {
  const goal = goalOf(Deno.readTextFileSync(model));
  const args = [...flags, ...goal ? ["-a"] : [], "-t", `${1000 * SECONDS}`, model];
  const signal = AbortSignal.timeout(1000 * (SECONDS + GRACE_SECONDS));
  const start = performance.now();
  const { stdout } = await new Deno.Command(program, { args, signal }).output();
  return finishOf(new TextDecoder().decode(stdout), (performance.now() - start) / 1000, goal);
}

function cell({ found, proved, objective, seconds }: Finish): string {
  const answer = objective ?? (found ? "solved" : proved ? "no solution" : "nothing");
  return proved ? `**${answer}** in ${seconds.toFixed(1)} s` : `${answer}`;
}
