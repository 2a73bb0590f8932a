import { InputError, type Source } from "../../core/mod.ts";
import { Tokens } from "../reading/mod.ts";
import { excessOf, MOST_JOBS, MOST_MACHINES, MOST_WORK, type Schedule, type Shop } from "./instance.ts";

/** Reads a file as in JSPLIB: `jobs machines`, then for each job its pairs of `machine duration`. */
export function readShop(source: Source): Shop {
  const tokens = new Tokens(source);
  const jobCount = tokens.integer("the number of jobs", 1, MOST_JOBS);
  const machines = tokens.integer("the number of machines", 1, MOST_MACHINES);
  const jobs = Array.from({ length: jobCount }, (_, job) =>
    Array.from({ length: machines }, (_, step) => ({
      machine: tokens.integer(`the machine of ${nameOf(job, step)}`, 0, machines - 1),
      duration: tokens.integer(`the duration of ${nameOf(job, step)}`, 0, MOST_WORK),
    })));
  tokens.end("the last job");
  const excess = excessOf({ machines, jobs });
  if (excess) throw new InputError(excess, { file: source.name });
  return { machines, jobs };
}

export function writeShop({ machines, jobs }: Shop): string {
  return linesOf([[jobs.length, machines], ...jobs.map((job) => job.flatMap((one) => [one.machine, one.duration]))]);
}

/** Reads the start times of each job in turn. */
export function readSchedule(source: Source, { jobs }: Shop): Schedule {
  const tokens = new Tokens(source);
  const schedule = jobs.map((operations, job) =>
    operations.map((_, step) => tokens.integer(`the start of ${nameOf(job, step)}`, 0, 1000 * MOST_WORK))
  );
  tokens.end("the last job");
  return schedule;
}

export function writeSchedule(_: Shop, schedule: Schedule): string {
  return linesOf(schedule);
}

function nameOf(job: number, step: number): string {
  return `operation ${step + 1} of job ${job + 1}`;
}

function linesOf(rows: readonly (readonly number[])[]): string {
  return rows.map((row) => `${row.join(" ")}\n`).join("");
}
