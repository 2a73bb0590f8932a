import { InputError, type Source } from "../../core/mod.ts";
import { type Row, takeRows } from "../reading/rows.ts";
import { integerOf, Tokens } from "../reading/tokens.ts";
import { excessOf, MOST_JOBS, MOST_MACHINES, MOST_WORK, type Schedule, type Shop } from "./instance.ts";

/** Reads a file as in JSPLIB: `jobs machines`, then for each job its pairs of `machine duration`. */
export function readShop(source: Source): Shop {
  const tokens = new Tokens(source);
  const jobCount = tokens.integer("the number of jobs", 1, MOST_JOBS);
  const header = tokens.peek();
  const machines = tokens.integer("the number of machines", 1, MOST_MACHINES);
  const swapped = { description: "that the two sizes are swapped", lineLengths: Array(machines).fill(2 * jobCount) };
  const rows = takeRows(
    tokens,
    header,
    Array.from({ length: jobCount }, (_, job) => rowOf(job, 2 * machines)),
    (words) => words.every(({ text }, index) => index % 2 === 1 || Number(text) < jobCount) ? [swapped] : [],
  );
  const jobs = rows.map((row, job) =>
    Array.from({ length: machines }, (_, step) => ({
      machine: integerOf(row[2 * step], `the machine of ${nameOf(job, step)}`, 0, machines - 1),
      duration: integerOf(row[2 * step + 1], `the duration of ${nameOf(job, step)}`, 0, MOST_WORK),
    }))
  );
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
  const schedule = takeRows(tokens, undefined, jobs.map(({ length }, job) => rowOf(job, length))).map((starts, job) =>
    starts.map((start, step) => integerOf(start, `the start of ${nameOf(job, step)}`, 0, 1000 * MOST_WORK))
  );
  tokens.end("the last job");
  return schedule;
}

export function writeSchedule(_: Shop, schedule: Schedule): string {
  return linesOf(schedule);
}

function rowOf(job: number, length: number): Row {
  return { name: `job ${job + 1}`, length };
}

function nameOf(job: number, step: number): string {
  return `operation ${step + 1} of job ${job + 1}`;
}

function linesOf(rows: readonly (readonly number[])[]): string {
  return rows.map((row) => `${row.join(" ")}\n`).join("");
}
