import { z } from "zod";
import type { Config } from "../core/mod.ts";
import type { Layout, Origins } from "../modelling/mod.ts";
import { PreparedRun } from "../runner/prepared_run.ts";
import type { Run } from "../runner/run.ts";
import { multipointVersion } from "../runner/version.ts";
import { FORMAT_VERSION } from "./chunks.ts";
import { modelDigest } from "./model_digest.ts";
import { builtInOption } from "./recorded_options.ts";
import { originsSchema, partsSchema, vocabularyOf } from "./words.ts";

/** How much a trace keeps: `elite` leaves out the notes, and all that happens at the nodes of a search but solutions. */
export type TraceLevel = "full" | "elite";

/** All that a trace says of its run before the first event. */
export interface TraceHeader {
  /** The version of the file's format. It is absent in format 1, as are `release` and `modelDigest`. */
  readonly format?: number;
  /** The version of Multipoint that made the run, with a digest of its code. */
  readonly release?: string;
  /** A digest of the model's domains, scopes and propagators, by which a reader can tell that it has changed. */
  readonly modelDigest?: string;
  /** How much was kept. */
  readonly level: TraceLevel;
  /** Every option as resolved, the seed among them. */
  readonly config: Config;
  /** The keys of `config` that only a user's plugin has, whatever a built-in of that name may mean. */
  readonly userOptions?: readonly string[];
  /** The instance, as the problem plugin's own data. */
  readonly instance: unknown;
  /** The plugins that took part. They are named only: reading a trace loads none. */
  readonly plugins: readonly {
    readonly kind: string;
    readonly name: string;
    readonly version?: string;
    /** Present if it is not built in. Traces before format 3 do not say. */
    readonly isUsers?: true;
  }[];
  /** The names of the variables, by number. */
  readonly variables: readonly string[];
  /** The names of the constraints, by number. */
  readonly constraints: readonly string[];
  /** The model's source, if the problem gave it. */
  readonly origins?: Origins;
  /** How the dead ends of each propagator that stands for many constraints are shared out. */
  readonly parts?: readonly {
    readonly constraint: number;
    readonly names: readonly string[];
    /** For each variable, the part that is blamed when it is emptied, or -1. */
    readonly ofVariable: readonly number[];
  }[];
  /** Present if the trace holds several workers: how many, what they shared, and the work at which all but the first joined. */
  readonly workers?: { readonly count: number; readonly share: readonly string[]; readonly headStart?: number };
  /** The problem's grid. */
  readonly layout?: Layout;
}

export const headerSchema: z.ZodType<TraceHeader> = z.object({
  format: z.int().min(1).optional(),
  release: z.string().optional(),
  modelDigest: z.string().optional(),
  level: z.enum(["full", "elite"]),
  config: z.record(z.string(), z.unknown()),
  userOptions: z.array(z.string()).optional(),
  instance: z.unknown(),
  plugins: z.array(
    z.object({
      kind: z.string(),
      name: z.string(),
      version: z.string().optional(),
      isUsers: z.literal(true).optional(),
    }),
  ),
  variables: z.array(z.string()),
  constraints: z.array(z.string()),
  origins: originsSchema.optional(),
  parts: partsSchema.optional(),
  workers: z.object({
    count: z.int().min(1).max(256),
    share: z.array(z.string()),
    headStart: z.int().min(0).optional(),
  }).optional(),
  layout: z.object({ columns: z.int().min(1), cells: z.array(z.union([z.int(), z.string()])) }).optional(),
});

/** The header that a trace of `run` would have, so that analyses work on a live run too. */
export function headerOf(run: Run, level: TraceLevel = "full"): TraceHeader {
  const { config, problem, instance, plugins, model } = run;
  const { userOptions = [], users = [] } = run instanceof PreparedRun ? run.resolved : {};
  return {
    format: FORMAT_VERSION,
    release: multipointVersion(),
    modelDigest: modelDigest(model),
    level,
    config,
    ...userOptions.length > 0 && { userOptions },
    instance: problem.bare?.(instance) ?? instance ?? null,
    plugins: plugins.map((plugin) => {
      const { kind, name, version } = plugin;
      return { kind, name, version, ...users.includes(plugin) && { isUsers: true as const } };
    }),
    ...vocabularyOf(model),
    layout: model.layout,
  };
}

/** Whether the run learnt nogoods. */
export function learns(header: TraceHeader): boolean {
  return builtInOption(header, "learn") === true;
}
