import { InputError } from "../../core/errors.ts";

export type Version = readonly [major: number, minor: number, patch?: number];

/** Older ones lack `globSync`, and those before 2.3 cannot read the lock file. */
export const OLDEST_DENO: Version = [2, 4];
/** The first with `stripTypeScriptTypes`. */
export const DENO_FOR_EXPLORER: Version = [2, 8, 2];
/** The first with `deno transpile`, which builds the package, and `registerHooks`, by which it loads plugins. */
export const DENO_FOR_PACKAGE: Version = [2, 8];

/** Refuses a Deno that is older than `subject` needs. */
export function requireDeno(subject: string, oldest: Version): void {
  const gaps = Deno.version.deno.split(".").map((part, place) => parseInt(part) - (oldest[place] ?? 0));
  if ((gaps.find(Boolean) ?? 0) >= 0) return;
  throw new InputError(
    `${subject} needs Deno ${oldest.join(".")} or later, and this is ${Deno.version.deno}: ` +
      'run "deno upgrade", or write "npx -y deno@2" for "deno"',
  );
}
