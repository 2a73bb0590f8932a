// For code that needs every built-in plugin at hand, and cannot wait for one. Importing this module loads them all.
import type { Plugin } from "../core/mod.ts";
import { loadEveryBuiltIn } from "./built_in.ts";
import { Registry } from "./registry.ts";

await loadEveryBuiltIn();

/** All the built-in plugins, together with a user's. */
export function registryWith(users: readonly Plugin[] = []): Registry {
  return new Registry(users);
}
