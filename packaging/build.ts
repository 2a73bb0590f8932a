// Deno runs no TypeScript from node_modules, so the package holds the program as JavaScript, file for file, with types.
import { rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { DENO_FOR_PACKAGE, requireDeno } from "../cli/process/deno_version.ts";
import config from "../deno.json" with { type: "json" };
import * as library from "../mod.ts";
import { manifestFaults, programFiles } from "./contents.ts";
import { launcher } from "./launcher.ts";
import { filesIn, ROOT, runTool } from "./tools.ts";

/** Writes the program into `dist`, a folder that does not exist yet. */
export function build(dist: string): void {
  requireDeno("building the package", DENO_FOR_PACKAGE);
  const [fault] = manifestFaults();
  if (fault) throw new Error(`package.json ${fault}`);
  const files = programFiles();
  const sources = new Set(files.filter((path) => path.endsWith(".ts")));
  runTool(Deno.execPath(), ["transpile", "--declaration", "--outdir", dist, "mod.ts"], ROOT);
  runTool(Deno.execPath(), ["transpile", "--outdir", dist, ...sources], ROOT);
  for (const path of files.filter((path) => !sources.has(path))) {
    Deno.mkdirSync(dirname(join(dist, path)), { recursive: true });
    Deno.copyFileSync(join(ROOT, path), join(dist, path));
  }
  for (const path of filesIn(dist)) {
    const text = Deno.readTextFileSync(join(dist, path));
    const changed = withBuiltNames(text, path, sources);
    if (changed !== text) Deno.writeTextFileSync(join(dist, path), changed);
  }
  Deno.writeTextFileSync(
    join(dist, "deno.json"),
    `${
      JSON.stringify({ version: config.version, nodeModulesDir: "manual", lock: false, unstable: config.unstable })
    }\n`,
  );
  Deno.writeTextFileSync(join(dist, "multipoint"), launcher(), { mode: 0o755 });
  Deno.writeTextFileSync(join(dist, "needs_deno.js"), refusalOutsideDeno());
}

/** What any other runtime imports. It has every export, as a missing one would be reported before it could speak. */
function refusalOutsideDeno(): string {
  const message = 'Multipoint needs Deno. Run this script with "npx multipoint deno run -A SCRIPT".';
  return `throw new Error(${JSON.stringify(message)});\nexport let ${Object.keys(library).join(", ")};\n`;
}

/** Renames each source file that `text`, the file at `path`, names by a relative path: in an import, a URL or a spec. */
function withBuiltNames(text: string, path: string, sources: ReadonlySet<string>): string {
  const folder = posix.dirname(path);
  return text
    .replace(/^\/\/\/ <amd-module .*\n/, "")
    .replaceAll(new URL("..", import.meta.url).href, `${posix.relative(folder, ".") || "."}/`)
    .replace(
      /(?<=["/])((?:\.{1,2}\/)*[\w/-]+)\.ts(?=["\s])/g,
      (name, stem) => sources.has(posix.join(folder, name)) ? `${stem}.js` : name,
    );
}

// npm runs this as the `prepare` script when it installs from git.
if (import.meta.main) {
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  build(dist);
}
