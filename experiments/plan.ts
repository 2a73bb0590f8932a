import { Cells, type PlanSettings } from "./cells.ts";
import { Entries, type Entry } from "./entries.ts";
import { FORMAT, type Plan } from "./format.ts";
import { Loader } from "./loader.ts";
import { checkPresentation } from "./results/selection.ts";
import { MOST_RUNS, presentation, type Spec, supervision } from "./spec.ts";

/** Expands a spec, and checks every instance and every configuration. Only flattened models are written. */
export async function planExperiment(
  spec: Spec,
  warn: (text: string) => void,
  settings: PlanSettings = {},
): Promise<Plan> {
  const loader = new Loader();
  const entries = new Entries(spec, loader);
  const instances = await entries.instances();
  const configs = await entries.configs();
  const seeds = await entries.seeds();
  const runs = instances.length * configs.length * seeds.length;
  if (runs > MOST_RUNS) throw spec.fault(`it makes ${runs} runs, and a folder holds at most ${MOST_RUNS}`);
  const maker = new Cells(spec, entries, loader, settings);
  const cells = [];
  for (const instance of instances) for (const config of configs) cells.push(await maker.make(instance, config));
  for (const [text, [first, ...others]] of maker.warnings) {
    warn(`${first}${others.length > 0 ? ` and ${others.length} more` : ""}: ${text}`);
  }
  const axesOf = (entries: Entry[]) => [...new Set(entries.flatMap(({ varied }) => Object.keys(varied)))];
  const plan: Plan = {
    format: FORMAT,
    ...presentation.parse(spec.content),
    supervision: supervision.parse(spec.content),
    axes: { instances: axesOf(instances), configs: axesOf(configs) },
    seeds,
    cells,
  };
  checkPresentation(plan, spec.fault);
  return plan;
}
