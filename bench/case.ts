import { fileURLToPath } from "node:url";
import { type Config, type Result, solve } from "../mod.ts";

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

/** Solves in a new process, as a user does, so that compiling the hot code counts in the time. */
export async function solveAfresh(options: Config, denoFlags: readonly string[] = []): Promise<Measured> {
  const args = [
    "run",
    "--allow-read",
    "--allow-sys",
    ...denoFlags,
    fileURLToPath(import.meta.url),
    JSON.stringify(options),
  ];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return JSON.parse(new TextDecoder().decode(stdout));
}

if (import.meta.main) {
  const result = await solve(JSON.parse(Deno.args[0]));
  console.log(JSON.stringify({ ...result, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
}
