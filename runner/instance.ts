import { blame } from "../core/errors.ts";
import { InputError, label, type Plugin, type Problem, Random, type Wishes } from "../core/mod.ts";
import { describeOptions, flagOf } from "../plugins/options.ts";
import type { Flags } from "../plugins/ownership.ts";
import { runOptions } from "./config.ts";
import { readSource } from "./source.ts";

export const DEFAULT_INSTANCE_SEED = 1;

/** The instance that `flags` describe: read from their `file`, or else generated. */
export async function loadInstance(problem: Problem & Plugin, flags: Flags, wishes?: Wishes): Promise<unknown> {
  const { file, instanceSeed } = flags.parse(undefined, runOptions);
  const options = flags.parse(problem);
  const values = flags.valuesOf(problem);
  const firstGiven = (keys: readonly string[] = []) =>
    keys.filter((key) => key in values).map((key) => flagOf(flags.nameOf(problem, key))).at(0);
  if (file === undefined) {
    if (!problem.generate) throw new InputError(`${label(problem)} needs a file`);
    const idle = firstGiven(problem.readerOptions);
    if (idle) throw new InputError(`${idle} says how to read a file, and none is given`);
  } else {
    if (!problem.read) throw new InputError(`${label(problem)} reads no files`, { file });
    const clash = firstGiven(problem.generatorOptions) ?? (instanceSeed !== undefined && flagOf("instanceSeed"));
    if (clash) throw new InputError(`${clash} describes an instance to generate, so it cannot go with a file`);
  }
  try {
    if (file !== undefined) return await problem.read!(await readSource(file), options, wishes);
    return problem.generate!(options, new Random(instanceSeed ?? DEFAULT_INSTANCE_SEED, "instance"));
  } catch (error) {
    throw withTakenFlags(blame(label(problem), error), problem, flags);
  }
}

/** A problem's errors say which flag to give, and that advice must work when a user's plugin has taken the flag. */
function withTakenFlags(error: Error, problem: Plugin, flags: Flags): Error {
  for (const { key } of error instanceof InputError ? describeOptions(problem.options) : []) {
    const [own, present] = [key, flags.nameOf(problem, key)].map(flagOf);
    if (own !== present) error.message += `\nA plugin has taken ${own}, so give ${present} for the problem's.`;
  }
  return error;
}

/** An instance from a script or a trace, checked against the problem's schema. */
export function checkInstance(problem: Problem & Plugin, instance: unknown): unknown {
  const result = problem.instance?.safeParse(instance);
  if (!result) return instance;
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`not an instance of ${label(problem)}: ${["instance", ...path].join(".")}: ${message}`);
}
