import { costSign } from "../core/mod.ts";
import { type Config, prepare, record, type Result } from "../mod.ts";

/** A run's result, with the most memory that its process held. */
export type Measured = Result & { readonly peakMegabytes: number };

/** The path of a public benchmark file, or undefined without `MULTIPOINT_INSTANCES`. */
export function publicFile(name: string): string | undefined {
  const folder = Deno.env.get("MULTIPOINT_INSTANCES");
  return folder ? `${folder}/${name}` : undefined;
}

/** The options for one of Gomes and Shmoys's quasigroups, named as in the paper: `35/405`. */
export function quasigroup(name: string): Config & { readonly file?: string } {
  const [order, holes] = name.split("/");
  return {
    problem: "qwh",
    file: publicFile(`qwh/qwh.order${order}.holes${holes}${holes === "825" ? ".bal" : ""}.pls`),
  };
}

/** 1 to `count`. */
export function seedsUpTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Runs a module in a new process with `task` as its argument, and returns the JSON that it prints. */
export async function runAfresh<Output>(
  module: string,
  task: unknown,
  denoFlags: readonly string[] = [],
): Promise<Output> {
  const args = [
    "run",
    "--allow-read",
    "--allow-write",
    "--allow-sys",
    "--allow-env",
    ...denoFlags,
    module,
    JSON.stringify(task),
  ];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** Solves in a new process, as a user does, so that compiling the hot code counts in the time. */
export function solveAfresh(options: Config, denoFlags?: readonly string[]): Promise<Measured> {
  return runAfresh(import.meta.url, options, denoFlags);
}

/** Optimises until the objective reaches a goal. The search is not told it: it is only interrupted there. */
export async function runUntil(
  options: Config,
  goalOf: (instance: unknown) => number,
): Promise<Result & { goal: number }> {
  const reached = new AbortController();
  const run = await prepare(options, { signal: reached.signal });
  const goal = goalOf(run.instance);
  const sign = costSign(run.model.objective);
  run.solutions.subscribe(({ objective }) => sign * objective! <= sign * goal && reached.abort());
  return { ...await run.start(), goal };
}

export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

if (import.meta.main) {
  const { trace, ...options } = JSON.parse(Deno.args[0]);
  const run = await prepare(options);
  if (trace) record(run, trace, { force: true });
  console.log(JSON.stringify({ ...await run.start(), peakMegabytes: peakMegabytes() }));
}
