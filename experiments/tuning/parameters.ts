// What irace may try for each option, from the option's own schema and the spec's range.
import { z } from "zod";
import { InputError, label, type OptionsSchema, type Problem } from "../../core/mod.ts";
import { parseOptions } from "../../plugins/options.ts";
import { optionOf, plainKey } from "../../plugins/ownership.ts";
import type { Registry } from "../../plugins/registry.ts";
import { suggestion } from "../../plugins/suggestion.ts";
import { flagsFor, knownOptions, OF_EVERY_RUN } from "../../runner/config.ts";
import type { Run } from "../../runner/run.ts";
import { valuesOf } from "../expand.ts";
import type { Domain } from "./settings.ts";

// These say what the task is, and not how to search.
const FIXED = ["problem", "file", "instanceSeed", "plugin", "seed", "solutions", "failLimit", "timeLimit", "workLimit"];
const LARGEST_INTEGER = 2 ** 31 - 1;
const MOST_VALUES = 1000;

export type Parameter =
  & { readonly key: string; readonly initial: unknown }
  & (
    | { readonly type: "categorical" | "ordinal"; readonly values: readonly unknown[] }
    | { readonly type: "integer" | "real"; readonly from: number; readonly to: number; readonly log: boolean }
  );

/**
 * The parameter for the option `key` of `run`. If `mayBeIdle`, it may also belong to a plugin that the run lacks, as
 * another tuned option may bring that in.
 */
export function parameterOf(key: string, domain: Domain, run: Run, registry: Registry, mayBeIdle: boolean): Parameter {
  const schema = schemaOf(key, run, registry, mayBeIdle);
  const own = optionOf(schema, key) ?? optionOf(schema, plainKey(key))!;
  const single = z.object({ [key]: schema.shape[own.key] });
  const check = (value: unknown) => void parseOptions(single, { [key]: value });
  const initial = run.config[key] ?? own.fallback;
  const listed = (type: "categorical" | "ordinal", values: readonly unknown[]): Parameter => {
    const { size } = new Set(values.map((value) => JSON.stringify(value)));
    if (size < values.length) throw new InputError(`a value of "${key}" is given twice`);
    if (size < 2 || size > MOST_VALUES) {
      throw new InputError(`"${key}" needs 2 to ${MOST_VALUES} values to choose from`);
    }
    values.forEach(check);
    for (const name of own.pluginKind ? values.flat() : []) {
      if (name !== "auto") registry.get(own.pluginKind!, String(name));
    }
    return { key, initial, type, values };
  };
  if (Array.isArray(domain)) {
    if (own.type === "list") return listed("categorical", domain.map((value) => [value].flat()));
    const isNumeric = domain.every((value) => typeof value === "number");
    return isNumeric ? listed("ordinal", domain.toSorted((one, other) => one - other)) : listed("categorical", domain);
  }
  if (own.type === "number" && !own.choices) {
    const range = rangeOf(key, domain, schema.shape[own.key]);
    if (domain.step !== undefined) return listed("ordinal", valuesOf({ ...range, step: domain.step }));
    [range.from, range.to].forEach(check);
    return { key, initial, ...range };
  }
  const isWhole = Object.keys(domain).length === 1 && !domain.log;
  const names = own.pluginKind && registry.all(own.pluginKind).map((plugin) => registry.nameOf(plugin));
  const values = own.type === "boolean" ? [false, true] : own.choices ?? names;
  if (!isWhole || !values || own.type === "list") throw new InputError(`"${key}" needs a list of the values to try`);
  return listed("categorical", [...values]);
}

function schemaOf(key: string, run: Run, registry: Registry, mayBeIdle: boolean): OptionsSchema {
  const { generatorOptions = [], readerOptions = [] }: Problem = run.problem;
  const flags = flagsFor(registry, run.config);
  const common = OF_EVERY_RUN.find((schema) => flags.reaches(key, undefined, schema));
  const [active, anywhere] = [run.plugins, [...registry.users, ...registry.all()]]
    .map((plugins) => plugins.find((plugin) => flags.reaches(key, plugin)));
  const ofProblem = active?.kind === "problem" ? [...generatorOptions, ...readerOptions] : [];
  if ([...common ? FIXED : [], ...ofProblem].includes(plainKey(key))) {
    throw new InputError(`"${key}" is a part of the task, and cannot be tuned`);
  }
  const schema = common ?? (active ?? (mayBeIdle ? anywhere : undefined))?.options;
  if (schema) return schema;
  if (anywhere) {
    throw new InputError(`"${key}" has no effect in this configuration: it is an option of ${label(anywhere)}`);
  }
  throw new InputError(`unknown option "${key}"${suggestion(key, knownOptions(registry).map((option) => option.key))}`);
}

/** The ends that the spec gives, and where it gives none, those of the schema. */
function rangeOf(key: string, domain: Exclude<Domain, unknown[]>, option: z.core.$ZodType) {
  const limits = z.toJSONSchema(option, { io: "input", unrepresentable: "any" });
  const type = limits.type === "integer" ? "integer" as const : "real" as const;
  // An end that the schema excludes is approached as closely as a tuner can tell.
  const margin = type === "integer" ? 1 : 1e-4;
  const bounded = (...ends: number[]) => ends.find((end) => Math.abs(end) <= LARGEST_INTEGER);
  const {
    from = bounded(Number(limits.exclusiveMinimum) + margin, Number(limits.minimum)),
    to = bounded(Number(limits.exclusiveMaximum) - margin, Number(limits.maximum)),
    log,
  } = domain;
  if (from === undefined || to === undefined) {
    throw new InputError(
      `"${key}" has no ${from === undefined ? 'least value: give "from"' : 'greatest value: give "to"'}`,
    );
  }
  if (from >= to) throw new InputError(`"${key}" needs a "from" below its "to", and has ${from} and ${to}`);
  if (Math.max(-from, to) > LARGEST_INTEGER) {
    throw new InputError(`irace takes numbers up to ${LARGEST_INTEGER} in size`);
  }
  if (log && (from <= 0 || domain.step)) throw new InputError(`"log" needs a "from" above 0, and no "step"`);
  return { type, from, to, log };
}
