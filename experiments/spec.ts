import { dirname, resolve } from "node:path";
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, visit } from "jsonc-parser";
import { z } from "zod";
import { InputError, type Source } from "../core/mod.ts";
import { jsonFault } from "../problems/reading/json_fault.ts";
import { placeOf } from "../problems/reading/lines.ts";

export const MOST_RUNS = 2_000_000;

// Far more than a spec needs, and far less than overflows the stack.
const DEEPEST = 50;

const measure = z.enum(["fails", "choices", "seconds", "work", "objective", "bestAtFail", "gap", "primalIntegral"])
  .default(
    "fails",
  );
export type Measure = z.output<typeof measure>;

const range = z.strictObject({ from: z.number(), to: z.number(), step: z.number().positive().default(1) });
export type Range = z.output<typeof range>;
export const isRange = (value: unknown): value is Range => range.safeParse(value).success;

/** A configuration or group by its name, or all that have these options. */
const selector = z.union([z.string(), z.record(z.string(), z.unknown())]);
export type Selector = z.output<typeof selector>;
const selectors = z.union([selector.transform((one) => [one]), z.array(selector).min(1)]);

const figure = z.strictObject({
  name: z.string().regex(/^\w[\w-]*$/, "a name is letters, digits and hyphens"),
  title: z.string().optional(),
  kind: z.enum(["sweep", "heatmap", "cactus", "survival", "progress", "table"]),
  x: z.string().optional(),
  y: z.string().optional(),
  measure,
  configs: selectors.optional(),
  instances: selectors.optional(),
}).refine(({ kind, x }) => x || (kind !== "sweep" && kind !== "heatmap"), "a sweep or a heat map needs x")
  .refine(({ kind, y }) => y || kind !== "heatmap", "a heat map needs y");
export type FigureSpec = z.output<typeof figure>;

const claim = z.strictObject({
  title: z.string(),
  less: selector,
  than: selector,
  measure,
  factor: z.number().positive().default(1),
  instances: selectors.optional(),
  source: z.string().optional(),
});
export type ClaimSpec = z.output<typeof claim>;

/** The part of a spec that says what to show. A folder keeps it, so that its report can be made again. */
export const presentation = z.object({
  title: z.string().default("Experiment"),
  notes: z.array(z.string()).default([]),
  figures: z.array(figure).default([]),
  claims: z.array(claim).default([]),
});

/** What a worker must know besides a run's options. */
export const supervision = z.object({
  traces: z.enum(["full", "elite"]).optional(),
  memoryLimit: z.int().min(64).default(4096),
  hangLimit: z.number().positive().default(120),
  flattenLimit: z.number().positive().max(1e6).default(180),
});
export type Supervision = z.output<typeof supervision>;

export const instanceList = z.array(z.looseObject({
  problem: z.string().optional(),
  name: z.string().min(1).optional(),
  standIn: z.boolean().default(false),
  bestKnown: z.union([z.number(), z.record(z.string(), z.number())], {
    error: "give a number, or a number for each instance by its name",
  }).optional(),
})).min(1);

const specSchema = z.looseObject({
  ...presentation.shape,
  ...supervision.shape,
  instances: instanceList,
  configs: z.record(z.string().min(1), z.record(z.string(), z.unknown()))
    .refine((configs) => Object.keys(configs).length > 0, "there is no configuration").default({ auto: {} }),
  seeds: z.union([z.int().min(1).max(MOST_RUNS), z.array(z.int().min(0)).min(1), range], {
    error: `give a count up to ${MOST_RUNS}, a list of whole numbers, or {"from": …, "to": …}`,
  }).default(1),
});

/** A spec as a user writes it. */
export type SpecInput = z.input<typeof specSchema>;

export interface Spec {
  readonly content: z.output<typeof specSchema>;
  /** The options that all runs share. */
  readonly shared: Record<string, unknown>;
  /** What `tune` is to do, as written. */
  readonly tuning?: unknown;
  /** Where the spec's relative paths start. */
  readonly folder: string;
  /** An error that points at `path` in the spec's text. */
  fault(cause: string, ...path: PropertyKey[]): InputError;
}

/** Reads a spec: JSON, in which comments and trailing commas are allowed. */
export function readSpec(source: Source): Spec {
  const { path: location, text } = source;
  refuseDeepNesting(source);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors.length > 0) throw jsonFault(source, "this is not JSON", errors[0]);
  const fault = (cause: string, ...path: PropertyKey[]): InputError => {
    for (let length = path.length;; length--) {
      const node = findNodeAtLocation(tree, path.slice(0, length) as string[]);
      if (node) return new InputError(cause, placeOf(source, node.offset));
    }
  };
  // JSON lets a later key replace an earlier one, which would drop a configuration without a word.
  (function refuseRepeatedKeys({ type, children = [] }) {
    const keys = new Set<string>();
    for (const child of children) {
      const key = type === "object" ? child.children![0].value : undefined;
      if (keys.has(key)) throw new InputError(`"${key}" is given twice`, placeOf(source, child.offset));
      // An object cannot hold this key as it holds others.
      if (key === "__proto__") throw new InputError(`"${key}" cannot be a name here`, placeOf(source, child.offset));
      if (key !== undefined) keys.add(key);
      refuseRepeatedKeys(child);
    }
  })(tree);

  const result = specSchema.safeParse(structuredClone(getNodeValue(tree)));
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw fault(`${path.join(".") || "the spec"}: ${message}`, ...path);
  }
  const shared = Object.fromEntries(
    Object.entries(result.data).filter(([key]) => !Object.hasOwn(specSchema.shape, key)),
  );
  // Any other value would be for a plugin's option of that name.
  const tuning = typeof shared.tune === "object" && !Array.isArray(shared.tune) ? shared.tune : undefined;
  if (tuning !== undefined) delete shared.tune;
  return { content: result.data, shared, tuning, folder: resolve(location ? dirname(location) : "."), fault };
}

function refuseDeepNesting(source: Source): void {
  let depth = 0;
  const enter = (offset: number) => {
    if (++depth > DEEPEST) throw new InputError(`this is nested more than ${DEEPEST} deep`, placeOf(source, offset));
  };
  const leave = () => void depth--;
  visit(source.text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}
