// What a result depends on besides its options. Results with different stamps are never shown together.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../deno.json" with { type: "json" };

export interface Stamp {
  readonly instance: string;
  readonly plugins: string;
  readonly version: string;
}

const SEARCH_FOLDERS = ["core", "problems", "runner", "strategies"];
const RELATIVE_IMPORT = /(?:from|import)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g;

export function digest(data: unknown): string {
  return createHash("sha256").update(JSON.stringify(data) ?? "").digest("hex").slice(0, 16);
}

function sourceOf(path: string): string {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

/** Covers each plugin file and all that it imports by relative paths. */
export function pluginDigest(files: readonly string[]): string {
  const paths = new Set(files);
  const sources = [];
  for (const path of paths) {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    sources.push(sourceOf(path));
    for (const [, imported] of sources.at(-1)!.matchAll(RELATIVE_IMPORT)) paths.add(resolve(dirname(path), imported));
  }
  return digest(sources);
}

/** The release, and a digest of the code that searches: researchers edit a checkout without changing its number. */
export function multipointVersion(): string {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const sourcesIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).sort((first, second) => first.name < second.name ? -1 : 1)
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        return entry.isDirectory() ? sourcesIn(path) : /^[^.].*\.[jt]s$/.test(entry.name) ? sourceOf(path) : [];
      });
  const folders = SEARCH_FOLDERS.map((folder) => join(root, folder)).filter(existsSync);
  return `${manifest.version}+${digest(folders.map(sourcesIn)).slice(0, 8)}`;
}

/** The parts in which two stamps differ. */
export function differences(first: Stamp, second: Stamp): (keyof Stamp)[] {
  return (["instance", "plugins", "version"] as const).filter((part) => first[part] !== second[part]);
}
