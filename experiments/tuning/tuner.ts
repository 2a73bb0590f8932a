// From a spec to the values that win on its training instances.
import { InputError } from "../../core/mod.ts";
import { knownOptions } from "../../runner/config.ts";
import { prepare } from "../../runner/solve.ts";
import { digest } from "../../runner/version.ts";
import { inSpecsWords, type PlanSettings } from "../cells.ts";
import { readFlat } from "../flat_store.ts";
import { nameWith, type Options } from "../expand.ts";
import type { Folder } from "../folder.ts";
import { type Cell, isLimited, type Job, type Plan, type Row } from "../format.ts";
import { Loader } from "../loader.ts";
import { planExperiment } from "../plan.ts";
import type { Spec } from "../spec.ts";
import { differences } from "../stamp.ts";
import { jobKey } from "../standing.ts";
import { Pool, type PoolSettings } from "../workers/pool.ts";
import { costOf } from "./cost.ts";
import { runIrace, type Trial } from "./irace.ts";
import { type Parameter, parameterOf } from "./parameters.ts";
import type { TuningSettings } from "./settings.ts";

// So many instances on which nothing works mean a fault in the configuration.
const MOST_FAILED_STEPS = 3;

export interface Training {
  /** One for each training instance, with the untuned options. */
  readonly cells: readonly Cell[];
  readonly supervision: Plan["supervision"];
  readonly parameters: readonly Parameter[];
}

/** Checks the training instances and the options to tune. */
export async function planTraining(
  spec: Spec,
  { config, instances, options }: TuningSettings,
  warn: (text: string) => void,
  settings: PlanSettings & { folder: Folder },
): Promise<Training> {
  const { content } = spec;
  const fault: Spec["fault"] = (cause, ...path) =>
    spec.fault(cause, ...path[0] === "instances" ? ["tune"] : [], ...path);
  const configs = { [config]: content.configs[config] };
  const narrowed = { ...content, instances, configs, seeds: 1, figures: [], claims: [], traces: undefined };
  const plan = await planExperiment({ ...spec, content: narrowed, fault }, warn, settings);
  if (plan.axes.configs.length > 0) {
    const [key] = plan.axes.configs;
    throw spec.fault(`the configuration to tune must be a single one, and "${key}" varies`, "configs", config, key);
  }
  if (plan.cells[0].solver) throw spec.fault("only Multipoint's options can be tuned", "configs", config);
  const cells = plan.cells.filter(({ refusal }) => refusal === undefined);
  if (cells.length === 0) throw fault("none of the training instances could be loaded", "instances");
  if (!cells.every(isLimited)) {
    throw fault('each training run needs a "workLimit", "failLimit" or "timeLimit"', "instances");
  }

  const [{ options: base, flat }] = cells;
  const loaded = await new Loader().load(
    base,
    (read) => flat && settings.folder.has(flat) ? readFlat(settings.folder, flat) : read(),
  );
  const run = await prepare(base, loaded);
  const choosers = knownOptions(loaded.registry).filter(({ key, pluginKind }) =>
    key in options && (pluginKind || key === "learn")
  );
  const parameters = Object.entries(options).map(([key, domain]) => {
    try {
      return parameterOf(key, domain, run, loaded.registry, choosers.length > 0);
    } catch (error) {
      throw error instanceof InputError ? spec.fault(inSpecsWords(error.message), "tune", "options", key) : error;
    }
  });
  return { cells, supervision: plan.supervision, parameters };
}

export interface TunerSettings extends Pick<PoolSettings, "workers" | "signal" | "warn"> {
  readonly retryFailed: boolean;
  /** Hears of each run that irace has asked for, whether it was made just now or is in a journal. */
  onRun(job: Job, row: Row, isNew: boolean): void;
}

/**
 * The winning values, or undefined after a signal. Under one seed, irace asks for the same runs for as long as it gets
 * the same costs. So a race that was stopped is begun again, and answered from the journals as far as they go.
 */
export async function tune(
  folder: Folder,
  { cells, supervision, parameters }: Training,
  { budget, seed }: TuningSettings,
  { retryFailed, onRun, ...settings }: TunerSettings,
): Promise<Options | undefined> {
  const stored = folder.rows(settings.warn).filter(({ status }) => !retryFailed || status !== "failed");
  const rows = Map.groupBy<string, Row>(stored, ({ cell, seed }) => `${cell}/${seed}`);
  const rowOf = (job: Job) =>
    rows.get(jobKey(job))?.findLast(({ stamp }) => !differences(stamp, job.cell.stamp).length);
  await using pool = new Pool(folder, {
    ...{ ...settings, supervision },
    onRow(job, row) {
      rows.set(jobKey(job), [row]);
      onRun(job, row, true);
    },
  });
  const jobOf = ({ instance, seed, values }: Trial): Job => {
    const { key, options, config } = cells[instance];
    const own = { key: digest([key, values]), config: nameWith(config, values), options: { ...options, ...values } };
    return { cell: { ...cells[instance], ...own }, seed };
  };
  let hasWorked = false;
  let steps = 0;
  return await runIrace(folder, {
    ...{ parameters, instances: cells.length, budget, seed },
    async costsOf(trials) {
      const jobs = trials.map(jobOf);
      for (const job of jobs) if (rowOf(job)) onRun(job, rowOf(job)!, false);
      await pool.run([...new Map(jobs.filter((job) => !rowOf(job)).map((job) => [jobKey(job), job])).values()]);
      if (settings.signal.aborted) return undefined;
      const made = jobs.map(rowOf);
      if (made.includes(undefined)) throw new InputError("an instance, a plugin or Multipoint changed during the race");
      hasWorked ||= made.some((row) => row!.status !== "failed");
      if (!hasWorked && ++steps >= Math.min(cells.length, MOST_FAILED_STEPS)) {
        throw new InputError(`every training run has failed, the last because of this: ${made.at(-1)!.error}`);
      }
      return jobs.map(({ cell }, place) => costOf(cell, made[place]!));
    },
  });
}
