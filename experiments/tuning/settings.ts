// The part of a spec that says what to tune.
import { z } from "zod";
import { instanceList, MOST_RUNS, type Spec } from "../spec.ts";

const range = z.strictObject({
  from: z.number().optional(),
  to: z.number().optional(),
  step: z.number().positive().optional(),
  log: z.boolean().default(false),
});

const domain = z.union([z.array(z.unknown()), range], {
  error: 'give a list of values, {"from": …, "to": …}, or {} for all that the option takes',
});
export type Domain = z.output<typeof domain>;

const settings = z.strictObject({
  config: z.string().optional(),
  options: z.record(z.string(), domain).refine((all) => Object.keys(all).length > 0, "name an option to tune"),
  instances: instanceList,
  budget: z.int().min(1).max(MOST_RUNS),
  seed: z.int().min(1).max(2 ** 31 - 1).default(1),
});
export type TuningSettings = z.output<typeof settings> & { readonly config: string };

export function tuningOf({ tuning, content, fault }: Spec): TuningSettings {
  if (tuning === undefined) {
    throw fault('this spec has no "tune": { "options": …, "instances": …, "budget": … }, which says what to tune');
  }
  const { data, error } = settings.safeParse(tuning);
  if (!data) {
    const [{ path, message }] = error.issues;
    throw fault(`${["tune", ...path].join(".")}: ${message}`, "tune", ...path);
  }
  const names = Object.keys(content.configs);
  const { config = names.length === 1 ? names[0] : undefined } = data;
  if (config === undefined || !names.includes(config)) {
    throw fault(`"config" must name the configuration to tune, one of ${names.join(", ")}`, "tune", "config");
  }
  if (names.includes(tunedName(config))) {
    throw fault(`"${tunedName(config)}" is the name that the winner gets`, "configs", tunedName(config));
  }
  return { ...data, config };
}

export function tunedName(config: string): string {
  return `${config} tuned`;
}
