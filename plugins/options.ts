import { z } from "zod";
import { type Config, InputError, type OptionsSchema } from "../core/mod.ts";
import { suggestion } from "./suggestion.ts";

/** What a flag needs to know of one option. */
export interface OptionInfo {
  readonly key: string;
  readonly type: "number" | "boolean" | "list" | "text";
  readonly description: string;
  readonly fallback?: unknown;
  readonly choices?: readonly unknown[];
  /** The kind of plugin that its value names. */
  readonly pluginKind?: string;
}

const DECIMAL = /^[-+]?(\d[\d_]*\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** `eliteSize` as `--elite-size`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** `elite-size` as `eliteSize`. */
export function keyOf(flag: string): string {
  return flag.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

const described = new WeakMap<OptionsSchema, OptionInfo[]>();

export function describeOptions(schema: OptionsSchema | undefined): OptionInfo[] {
  if (!schema) return [];
  if (described.has(schema)) return described.get(schema)!;
  const options = Object.entries(schema.shape).map(([key, option]) => ({ key, ...describe(option) }));
  described.set(schema, options);
  return options;
}

// zod's own `toJSONSchema` says the same, but takes a twentieth of a small run's time.
function describe(schema: z.core.$ZodType): Omit<OptionInfo, "key"> {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const wrapped = inputOf(schema as z.core.$ZodTypes);
  const inner = wrapped ? describe(wrapped) : describeValues(schema as z.core.$ZodTypes);
  const { description = inner.description, pluginKind = inner.pluginKind } = z.globalRegistry.get(schema) ?? {};
  const fallback = "defaultValue" in def ? def.defaultValue : inner.fallback;
  return { ...inner, description, fallback, pluginKind: pluginKind as string | undefined };
}

/** The schema that a wrapper, such as a default or a transform, hands its input to. */
function inputOf({ _zod: { def } }: z.core.$ZodTypes): z.core.$ZodType | undefined {
  if (def.type === "pipe") return def.in._zod.def.type === "transform" ? def.out : def.in;
  if (def.type === "lazy") return def.getter();
  return "innerType" in def && def.type !== "nullable" ? def.innerType : undefined;
}

function describeValues({ _zod: { def, values = new Set() } }: z.core.$ZodTypes): Omit<OptionInfo, "key"> {
  const listed = def.type === "enum" || def.type === "literal" ? [...values] : undefined;
  const isOf = (type: string) =>
    def.type === type || listed?.map((value): string => typeof value).every((one) => one === type);
  const isList = def.type === "array" || def.type === "tuple";
  return {
    type: isOf("number") ? "number" : isOf("boolean") ? "boolean" : isList ? "list" : "text",
    description: "",
    choices: def.type === "enum" || values.size > 1 ? listed : undefined,
  };
}

/** The values in `given` that `schema` declares, checked and with defaults. Flags arrive as text and are converted. */
export function parseOptions<Schema extends OptionsSchema>(
  schema: Schema | undefined,
  given: Config,
  flagNameOf: (key: string) => string = (key) => key,
): z.output<Schema> {
  if (!schema) return {} as z.output<Schema>;
  const options = describeOptions(schema).filter(({ key }) => given[key] !== undefined);
  const result = schema.safeParse(
    Object.fromEntries(options.map((option) => [option.key, convert(option, given[option.key])])),
    // Compiling a parser costs more than the few uses that it gets.
    { jitless: true },
  );
  if (result.success) return result.data as z.output<Schema>;
  const [issue] = result.error.issues;
  if (issue.path.length === 0) throw new InputError(issue.message);
  const key = String(issue.path[0]);
  const flag = flagOf(flagNameOf(key));
  if (given[key] === undefined) throw new InputError(`${flag} is required`);
  const [value, place] = [given[key], issue.path[1]];
  const isOfList = typeof place === "number";
  const wrong = isOfList && Array.isArray(value) ? value[place] : value;
  let hint = "";
  if (issue.code === "invalid_value") {
    const allowed = issue.values.map(String);
    const isSeveral = isOfList && String(wrong).split(",").every((part) => allowed.includes(part.trim()));
    hint = isSeveral ? `: give ${flag} once for each` : suggestion(String(wrong), allowed);
  }
  throw new InputError(`${flag} ${demandOf(issue)}, not ${JSON.stringify(wrong)}${hint}`);
}

function convert({ type }: OptionInfo, value: unknown): unknown {
  if (type === "text" && typeof value === "number") return String(value);
  if (typeof value !== "string") return value;
  if (type === "number" && DECIMAL.test(value.trim())) return Number(value.replaceAll("_", ""));
  if (type === "boolean" && (value === "true" || value === "false")) return value === "true";
  return type === "list" ? [value] : value;
}

function demandOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "too_small" && (issue.origin === "number" || issue.origin === "int")) {
    return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
  }
  if (issue.code === "too_big" && (issue.origin === "number" || issue.origin === "int")) {
    return `must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}`;
  }
  if (issue.code === "invalid_value") return `must be one of ${issue.values.join(", ")}`;
  if (issue.code === "invalid_type") return `must be a ${issue.expected === "int" ? "whole number" : issue.expected}`;
  return issue.message;
}
