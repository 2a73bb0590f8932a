import * as modules from "node:module";

/** What a plugin may import from wherever it lies. It gets Multipoint's own copies, so that classes are shared. */
const SHARED = /^(rxjs|zod)(\/|$)/;

/** True in the built package. A checkout has TypeScript, and an import map that reaches every file. */
export const IS_PACKAGE: boolean = import.meta.url.endsWith(".js");

export const API_URL: string = new URL("../mod.ts", import.meta.url).href;

let isHooked = false;

/** Imports a user's file, which can import `multipoint`, `rxjs` and `zod` with no set-up. */
export function importPlugin(url: string): Promise<Record<string, unknown>> {
  if (IS_PACKAGE && !isHooked) {
    isHooked = true;
    modules.registerHooks({
      resolve(specifier, context, next) {
        if (specifier === "multipoint") return { url: API_URL, shortCircuit: true };
        return next(specifier, SHARED.test(specifier) ? { ...context, parentURL: import.meta.url } : context);
      },
      // Without a hook for loading, Deno resolves a file's imports by itself.
      load: (url, context, next) => next(url, context),
    });
  }
  return import(url);
}
