import { z } from "zod";
import type { Config, Layout } from "../core/mod.ts";
import type { Run } from "../runner/run.ts";

/** How much a trace keeps: `elite` leaves out choices, wipeouts, fails and notes. */
export type TraceLevel = "full" | "elite";

/** All that a trace says of its run before the first event. */
export interface TraceHeader {
  /** How much was kept. */
  readonly level: TraceLevel;
  /** Every option as resolved, the seed among them. */
  readonly config: Config;
  /** The instance, as the problem plugin's own data. */
  readonly instance: unknown;
  /** The plugins that took part. They are named only: reading a trace loads none. */
  readonly plugins: readonly { readonly kind: string; readonly name: string; readonly version?: string }[];
  /** The names of the variables, by number. */
  readonly variables: readonly string[];
  /** The names of the constraints, by number. */
  readonly constraints: readonly string[];
  /** The problem's grid. */
  readonly layout?: Layout;
}

export const headerSchema: z.ZodType<TraceHeader> = z.object({
  level: z.enum(["full", "elite"]),
  config: z.record(z.string(), z.unknown()),
  instance: z.unknown(),
  plugins: z.array(z.object({ kind: z.string(), name: z.string(), version: z.string().optional() })),
  variables: z.array(z.string()),
  constraints: z.array(z.string()),
  layout: z.object({ columns: z.int().min(1), cells: z.array(z.union([z.int(), z.string()])) }).optional(),
});

/** The header that a trace of `run` would have, so that analyses work on a live run too. */
export function headerOf({ config, instance, plugins, model }: Run, level: TraceLevel = "full"): TraceHeader {
  return {
    level,
    config,
    instance: instance ?? null,
    plugins: plugins.map(({ kind, name, version }) => ({ kind, name, version })),
    variables: model.variables.map(({ name }) => name),
    constraints: model.constraints.map(({ name }) => name),
    layout: model.layout,
  };
}
