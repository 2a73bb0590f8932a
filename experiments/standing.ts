import { InputError } from "../core/mod.ts";
import type { StoredRow } from "./folder.ts";
import type { Cell, Job, Plan } from "./format.ts";
import { differences } from "./stamp.ts";

/** A run that was made. */
export type Finished = Job & { readonly row: StoredRow };

/** How far a plan has come. */
export interface Standing {
  /** In the order of the plan. */
  readonly finished: Finished[];
  /** Seed by seed within an instance, so that a slow spell of the machine falls on all configurations alike. */
  readonly missing: Job[];
  /** The missing runs that were made before, with another instance, plugin or version. */
  readonly outdated: Finished[];
}

export function jobKey({ cell, seed }: Job): string {
  return `${cell.key}/${seed}`;
}

export function standingOf({ cells, seeds }: Plan, rows: readonly StoredRow[]): Standing {
  const byRun = Map.groupBy(rows, ({ cell, seed }) => `${cell}/${seed}`);
  const standing: Standing = { finished: [], missing: [], outdated: [] };
  for (const siblings of Map.groupBy(cells, ({ instance }) => instance).values()) {
    const missing: Job[] = [];
    for (const cell of siblings) {
      for (const seed of seeds) {
        const stored = byRun.get(jobKey({ cell, seed })) ?? [];
        const current = stored.filter(({ stamp }) => differences(stamp, cell.stamp).length === 0);
        const row = cell.refusal === undefined
          ? current.findLast(({ status }) => status !== "failed") ?? current.at(-1)
          : { cell: cell.key, seed, stamp: cell.stamp, status: "failed" as const, error: cell.refusal, machine: "" };
        if (row) standing.finished.push({ cell, seed, row });
        else missing.push({ cell, seed });
        if (!row && stored.length > 0) standing.outdated.push({ cell, seed, row: stored.at(-1)! });
      }
    }
    for (const job of missing.sort((first, second) => first.seed - second.seed)) standing.missing.push(job);
  }
  return standing;
}

/** The version of Multipoint that the plan is for, unless it has only other solvers. */
export function versionOf({ cells }: Plan): string | undefined {
  return cells.find(({ solver }) => !solver)?.stamp.version;
}

/**
 * The plan to go on with. A folder that another version completed is shown as that version's work. Any other change
 * stops the command, unless `redo` asks for those runs to be made again.
 */
export function reconcile(
  plan: Plan,
  rows: readonly StoredRow[],
  { redo, folder, warn }: { redo: boolean; folder: string; warn(text: string): void },
): Plan {
  if (redo) return plan;
  const { outdated } = standingOf(plan, rows);
  const current = versionOf(plan);
  const version = outdated.find(({ cell }) => !cell.solver)?.row.stamp.version ?? current;
  if (version && version !== current) {
    const older = {
      ...plan,
      cells: plan.cells.map((cell): Cell => cell.solver ? cell : { ...cell, stamp: { ...cell.stamp, version } }),
    };
    if (standingOf(older, rows).missing.length === 0) {
      warn(`these results are from Multipoint ${version}, and this is ${current}: --redo makes them again`);
      return older;
    }
  }
  if (outdated.length === 0) return plan;
  const changes = new Set(
    outdated.flatMap(({ cell, row }) =>
      differences(cell.stamp, row.stamp).map((part) =>
        part === "instance"
          ? `the instance ${cell.instance} has changed`
          : cell.solver
          ? `the solver ${cell.solver.name} has changed`
          : part === "plugins"
          ? `a plugin has changed (${cell.options.plugin})`
          : `Multipoint was ${row.stamp.version} and is now ${current}`
      )
    ),
  );
  const shown = [...changes].slice(0, 3).join("; ") + (changes.size > 3 ? "; and more" : "");
  throw new InputError(
    `${outdated.length} stored runs are out of date: ${shown}. Give --redo to make them again, or another --out`,
    { file: folder },
  );
}
