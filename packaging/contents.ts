import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { filesIn, ROOT } from "./tools.ts";

const FOLDERS = ["cli", "core", "experiments", "minizinc", "plugins", "problems", "runner", "strategies", "traces"];

/** The files of the program, of every type, from the root of the checkout. */
export function programFiles(): string[] {
  return ["mod.ts", ...FOLDERS.flatMap((folder) => filesIn(ROOT, folder))];
}

/** Where package.json, which npm needs before anything is built, has fallen behind deno.json. */
export function manifestFaults(): string[] {
  const code = programFiles().filter((path) => path.endsWith(".ts")).map((path) =>
    Deno.readTextFileSync(join(ROOT, path))
  );
  const declared: Record<string, string> = manifest.dependencies;
  const faults = Object.entries(config.imports).flatMap(([name, target]) => {
    const isUsed = target.startsWith("npm:") &&
      code.some((text) => text.includes(`"${name}"`) || text.includes(`"${name}/`));
    const wanted = isUsed ? target.split("@").at(-1) : undefined;
    return declared[name] === wanted
      ? []
      : wanted
      ? `needs the dependency "${name}": "${wanted}"`
      : `does not need "${name}"`;
  });
  return manifest.version === config.version ? faults : [...faults, `needs the version ${config.version}`];
}
