// Runs one MiniZinc model under a solver, and has Gecode check what it gives.
import { join } from "node:path";
import { Folder } from "../experiments/folder.ts";
import { solverById } from "../experiments/solvers/find.ts";
import { InputError } from "../mod.ts";
import { runMiniZinc } from "../problems/flatzinc/minizinc/installed.ts";
import { ownCommand } from "../runner/shell.ts";
import { sum } from "./case.ts";

/** A flattened model. */
export interface Flat {
  readonly fzn: string;
  readonly ozn: string;
}

export interface Timed {
  readonly output: string;
  /** Processor time of the whole process, all threads, from start-up on. */
  readonly seconds: number;
  /** The same span on the clock, which means little on a busy machine. */
  readonly clockSeconds: number;
}

export const MULTIPOINT = ownCommand("all");

/** Writes a configuration of the installed Gecode to `folder`, with the library that experiments use. Returns its path. */
export async function writeGecodeSolver(folder: string): Promise<string> {
  const { solver, flattening } = await solverById("gecode");
  if (solver.host !== "process") throw new InputError("this benchmark needs Gecode installed");
  const own = new Folder(join(folder, "gecode"));
  for (const [name, text] of Object.entries(flattening.target.files)) own.write(name, text);
  const settings = { ...JSON.parse(own.text("solver.msc")), executable: solver.command[0], stdFlags: solver.stdFlags };
  own.write("solver.msc", JSON.stringify(settings));
  return join(own.path, "solver.msc");
}

export function compile(solver: string, files: readonly string[], stem: string): Flat {
  const flat = { fzn: `${stem}.fzn`, ozn: `${stem}.ozn` };
  const output = ["--output-mode", "dzn", "--output-objective", "--fzn", flat.fzn, "--ozn", flat.ozn];
  runMiniZinc(["--solver", solver, "-c", ...output, ...files]);
  return flat;
}

export async function timed(command: readonly string[]): Promise<Timed> {
  const args = ["-c", 'TIMEFORMAT="%U %S %R"; time "$@"', "bash", ...command];
  const { success, stdout, stderr } = await new Deno.Command("bash", { args, env: { LC_ALL: "C" } }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
  if (!success) throw new Error(errors);
  const [user, system, clockSeconds] = errors.split("\n").at(-1)!.split(" ").map(Number);
  return { output, seconds: user + system, clockSeconds };
}

/** How our times compare with Gecode's, over the pairs of runs in which start-up does not decide. */
export function summaryOf(pairs: readonly (readonly [ours: Timed, theirs: Timed])[]): string {
  const lasting = pairs.filter(([, theirs]) => theirs.seconds > 1);
  const [processor, clock] = (["seconds", "clockSeconds"] as const).map((key) =>
    Math.exp(sum(lasting.map(([ours, theirs]) => Math.log(ours[key] / theirs[key]))) / lasting.length).toFixed(2)
  );
  return `On the ${lasting.length} that take Gecode over a second, the geometric mean of the ratio is\n` +
    `${processor} in processor time and ${clock} on the clock.`;
}

export function statistic({ output }: Timed, name: string): number {
  return Number(new RegExp(`mzn-stat: ${name}=(.*)`).exec(output)?.[1]);
}

export interface Answer {
  readonly status: "solved" | "optimal" | "feasible" | "unsatisfiable" | "limit";
  readonly objective?: number;
  /** The last solution, as data for the model. */
  readonly data?: string;
}

/** What a solver's output says, in the model's own variables. */
export async function answerIn(output: string, { ozn }: Flat): Promise<Answer> {
  if (!output.includes("----------")) return { status: output.includes("UNSATISFIABLE") ? "unsatisfiable" : "limit" };
  const child = new Deno.Command("minizinc", { args: ["--ozn-file", ozn], stdin: "piped", stdout: "piped" }).spawn();
  const [{ stdout }] = await Promise.all([child.output(), new Blob([output, "\n"]).stream().pipeTo(child.stdin)]);
  const solution = new TextDecoder().decode(stdout).split("----------").at(-2)!;
  const objective = /^_objective = (.*);$/m.exec(solution);
  if (!objective) return { status: "solved", data: solution };
  const status = output.includes("==========") ? "optimal" : "feasible";
  return { status, objective: Number(objective[1]), data: solution.replace(objective[0], "") };
}

/** Whether Gecode, given the model with `answer` as more data, finds it a solution of that objective value. */
export function isConfirmed(gecode: string, files: readonly string[], answer: Answer, folder: string): boolean {
  const data = join(folder, "solution.dzn");
  Deno.writeTextFileSync(data, answer.data!);
  const output = runMiniZinc(["--solver", gecode, "--output-mode", "dzn", "--output-objective", ...files, data]);
  return output.includes("----------") &&
    (answer.objective === undefined || output.includes(`_objective = ${answer.objective};`));
}
