import type { Plugin } from "../core/mod.ts";
import { builtInProblems } from "../problems/built_in.ts";
import { builtInStrategies } from "../strategies/built_in.ts";
import { Registry } from "./registry.ts";

/** The built-in plugins together with a user's. */
export function registryWith(plugins: readonly Plugin[] = []): Registry {
  return new Registry([...builtInProblems, ...builtInStrategies, ...plugins]);
}
