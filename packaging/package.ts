// `deno task package`: the npm package, as a .tgz.
import { cpSync } from "node:fs";
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import { build } from "./build.ts";
import { inScratchFolder, ROOT, runTask, runTool } from "./tools.ts";

/** Writes the package into the folder `destination`, and returns its path. */
export function pack(destination: string): string {
  return inScratchFolder((folder) => {
    build(join(folder, "dist"));
    for (const path of ["README.md", "LICENSE", ...manifest.files.filter((name) => name !== "dist")]) {
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    }
    // The script builds from a checkout, which the package no longer is.
    Deno.writeTextFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    runTool("npm", ["pack", "--pack-destination", destination], folder);
    return join(destination, `${manifest.name}-${manifest.version}.tgz`);
  });
}

if (import.meta.main) runTask(pack);
