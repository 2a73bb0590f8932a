// Another solver's time includes reading its FlatZinc. Where one takes part, Multipoint's is made to include that too.
// No run may finish after its limit on that clock.
import type { Row, Step } from "../format.ts";
import type { Finished } from "../standing.ts";

export function onOneClock(run: Finished): Finished {
  const { cell, row } = run;
  const limit = Number(cell.options.timeLimit ?? Infinity);
  if (cell.solver) return row.seconds! > limit ? { ...run, row: { ...row, ...unfinishedAt(limit, row) } } : run;
  if (row.setupSeconds === undefined) return run;
  const later = (seconds: number) => Number((seconds + row.setupSeconds!).toFixed(6));
  const progress = row.progress?.map((step) => step.with(1, later(step[1])) as Step);
  const seconds = later(row.seconds!);
  if (seconds <= limit) return { ...run, row: { ...row, seconds, progress } };
  // Its own limit began after the reading, so what it found in that extra time does not count.
  const timely = progress?.filter((step) => step[1] <= limit);
  const [, , objective = null, bound = null] = timely?.at(-1) ?? [];
  const cut: Partial<Row> = {
    status: objective === null ? "limit" : "feasible",
    limitReached: "time",
    seconds: limit,
    objective: objective ?? undefined,
    bound: bound ?? undefined,
    bestAtFail: objective === null ? undefined : timely!.find((step) => step[2] === objective)![0],
    progress: timely,
  };
  return { ...run, row: { ...row, ...cut } };
}

/** The late row of another solver. It keeps its objective, since some solvers print their best only as they stop. */
function unfinishedAt(limit: number, row: Row): Partial<Row> {
  return {
    status: row.objective === undefined ? "limit" : "feasible",
    limitReached: "time",
    seconds: limit,
    bound: undefined,
    progress: row.progress?.map((step) => step.with(1, Math.min(step[1], limit)) as Step),
  };
}
