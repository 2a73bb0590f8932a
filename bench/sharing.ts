// Runs the study of sharing_design.ts, and prints its tables. It goes by work, so a busy machine gives the same rows.
import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { signTest } from "../experiments/results/statistics.ts";
import { type Config, costSign, distanceBetween, preparePortfolio, Trace } from "../mod.ts";
import { startOf, timetableFor } from "../portfolio/timetable.ts";
import { toCsv } from "../traces/csv.ts";
import { knownEventOf } from "../traces/event_kinds.ts";
import { sampleAt } from "../traces/samples.ts";
import { sum } from "./case.ts";
import { FAMILIES, seedOf, SHARING, UNITS_BY_WORKERS, WORK_LIMIT } from "./sharing_design.ts";

type Sharing = keyof typeof SHARING;

interface Cell {
  readonly family: string;
  readonly unit: number;
  readonly workers: number;
  readonly sharing: Sharing;
}

interface Row extends Cell {
  readonly status: string;
  /** Less is better: the objective, or without one the time in work to a solution, which is Infinity if none came. */
  readonly cost: number;
  /** The mean distance between two elites of the winner, averaged over its work. */
  readonly spread: number;
  /** The share of the winner's work that had gone when its best elite last improved. */
  readonly lastGain: number;
}

const COLUMNS = ["family", "unit", "workers", "sharing", "status", "cost", "spread", "lastGain"] as const;
const UNITS_A_ROUND = UNITS_BY_WORKERS.get(1)!;

export async function benchmarkSharing(): Promise<void> {
  const [flattened, rounds = "1", file = "sharing.csv"] = ["FLATTENED", "ROUNDS", "RESULTS"]
    .map((name) => Deno.env.get(`MULTIPOINT_${name}`));
  if (!existsSync(file)) Deno.writeTextFileSync(file, `${COLUMNS.join()}\n`);
  const cast = (text: string) => /^-?(\d|Infinity)/.test(text) ? Number(text) : text;
  const rows = parse<Row>(Deno.readTextFileSync(file), { columns: true, cast });
  if (!flattened) console.log("No Challenge model is run: MULTIPOINT_FLATTENED names the folder of their FlatZinc.\n");
  for (const cell of cellsOf(Number(rounds))) {
    const options = FAMILIES[cell.family](cell.unit, flattened ?? "");
    if (find(rows, cell) || (options.file && !flattened)) continue;
    const row = await measure(cell, options);
    rows.push(row);
    Deno.writeTextFileSync(file, `${toCsv([COLUMNS.map((column) => row[column])])}\n`, { append: true });
  }
  printTables(rows);
}

/** The cheap ones first, so that a study that is stopped early still has whole comparisons. */
function* cellsOf(rounds: number): Generator<Cell> {
  for (let round = 0; round < rounds; round++) {
    for (const [workers, units] of UNITS_BY_WORKERS) {
      for (let unit = round * UNITS_A_ROUND; unit < round * UNITS_A_ROUND + units; unit++) {
        for (const family of Object.keys(FAMILIES)) {
          const sharings = Object.keys(SHARING).slice(0, workers === 1 ? 1 : undefined) as Sharing[];
          for (const sharing of sharings) yield { family, unit, workers, sharing };
        }
      }
    }
  }
}

function find(rows: readonly Row[], { family, unit, workers, sharing }: Cell): Row | undefined {
  return rows.find((row) =>
    row.family === family && row.unit === unit && row.workers === workers && row.sharing === sharing
  );
}

async function measure(cell: Cell, options: Config): Promise<Row> {
  const { unit, workers, sharing } = cell;
  const file = Deno.makeTempFileSync();
  using _ = { [Symbol.dispose]: () => Deno.removeSync(file) };
  const all = { ...options, seed: seedOf(unit), workLimit: WORK_LIMIT, workers, share: SHARING[sharing] };
  const run = await preparePortfolio(all, { trace: { file, level: "elite", force: true } });
  const { status, stats, portfolio: { winner } } = await run.start();
  const { objective, ...ofPool } = historyOf(new Trace(file), stats.work!);
  const time = winner && startOf(timetableFor(run.model, workers, [], false), winner - 1) + stats.work!;
  const cost = run.model.objective ? objective && costSign(run.model.objective) * objective : time;
  return { ...cell, status, cost: cost ?? Infinity, ...ofPool };
}

function historyOf(trace: Trace, allWork: number): Pick<Row, "spread" | "lastGain"> & { objective: number | null } {
  const pool: (readonly (number | null)[])[] = [];
  let [work, since, spread, area, span, lastGain] = [0, 0, NaN, 0, 0, 0];
  let best = [-Infinity, -Infinity];
  let objective: number | null = null;
  const passTo = (now: number) => {
    if (!Number.isNaN(spread)) [area, span] = [area + spread * (now - since), span + now - since];
    since = now;
  };
  for (const next of trace.batches().flatMap((batch) => batch)) {
    work = sampleAt(next)?.work ?? work;
    const event = knownEventOf(next);
    if (event?.type === "solution") objective = event.objective;
    if (event?.type === "pool") pool.length = 0;
    if (event?.type !== "elite") continue;
    passTo(work);
    pool[event.slot] = event.values;
    const distances = pool.flatMap((one, slot) => pool.slice(0, slot).map((other) => distanceBetween(one, other)));
    spread = sum(distances) / distances.length;
    const merit = [Number(event.objective !== null), event.score];
    if ((merit[0] - best[0] || merit[1] - best[1]) > 0) [best, lastGain] = [merit, work];
  }
  passTo(allWork);
  return { objective, spread: Number((area / span).toFixed(4)), lastGain: Number((lastGain / allWork).toFixed(2)) };
}

type Side = Pick<Cell, "workers" | "sharing">;

/** On how many units `first` has less of `figure` than `second`, as much, and more. */
function contest(rows: readonly Row[], first: Side, second: Side, figure: "cost" | "spread"): string {
  const pairs = rows.filter(({ workers, sharing }) => workers === first.workers && sharing === first.sharing)
    .map((row) => [row[figure], find(rows, { ...row, ...second })?.[figure]])
    .filter((pair): pair is number[] => pair.every((value) => typeof value === "number" && !Number.isNaN(value)));
  const [less, more] = [pairs.filter(([one, other]) => one < other), pairs.filter(([one, other]) => one > other)];
  const p = signTest(less.length, more.length);
  return `${less.length}–${pairs.length - less.length - more.length}–${more.length} (p ${p.toFixed(2)})`;
}

function printTables(rows: readonly Row[]): void {
  const families = Object.keys(FAMILIES);
  const groups = [...families.map((name) => rows.filter(({ family }) => family === name)), rows];
  const table = (title: string) =>
    console.log(`\n| ${title} | ${families.join(" | ")} | all |\n|---${"|--:".repeat(groups.length)}|`);
  const line = (name: string, cell: (group: readonly Row[]) => string) =>
    console.log(`| ${name} | ${groups.map(cell).join(" | ")} |`);
  const teams = [...UNITS_BY_WORKERS.keys()].slice(1);
  const sharings = Object.keys(SHARING) as Sharing[];
  table("against one worker: wins–ties–losses");
  for (const workers of teams) {
    for (const sharing of sharings) {
      line(
        `${workers} workers, ${sharing}`,
        (group) => contest(group, { workers, sharing }, { workers: 1, sharing: "nothing" }, "cost"),
      );
    }
  }
  table("sharing more: wins–ties–losses");
  for (const workers of teams) {
    sharings.slice(1).forEach((sharing, place) => {
      const less = { workers, sharing: sharings[place] };
      line(
        `${workers} workers, ${sharing} against ${less.sharing}`,
        (group) => contest(group, { workers, sharing }, less, "cost"),
      );
    });
  }
  table("pool under elites against solutions: narrower–same–wider");
  for (const workers of teams) {
    line(
      `${workers} workers`,
      (group) => contest(group, { workers, sharing: "elites" }, { workers, sharing: "solutions" }, "spread"),
    );
  }
  table("means");
  const mean = (group: readonly Row[], { workers, sharing }: Side, figure: "spread" | "lastGain") => {
    const values = group.filter((row) => row.workers === workers && row.sharing === sharing).map((row) => row[figure])
      .filter(Number.isFinite);
    return `${(100 * sum(values) / values.length).toFixed(1)}%`;
  };
  for (const sharing of sharings) {
    line(`spread, 2 workers, ${sharing}`, (group) => mean(group, { workers: 2, sharing }, "spread"));
  }
  line("work before the last gain, 1 worker", (group) => mean(group, { workers: 1, sharing: "nothing" }, "lastGain"));
}
