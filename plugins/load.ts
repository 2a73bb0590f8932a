import { pathToFileURL } from "node:url";
import { InputError, type Plugin, PluginError } from "../core/mod.ts";

/** The plugins that `files` export, singly or in arrays. */
export async function loadPlugins(files: readonly string[]): Promise<Plugin[]> {
  const plugins = new Set<Plugin>();
  for (const file of files) {
    if (!(await Deno.stat(file).catch(() => undefined))?.isFile) throw new InputError("no such file", { file });
    const exports = await import(pathToFileURL(file).href).catch((error) => {
      throw new PluginError(`plugin file ${file}`, error);
    });
    const found = Object.values(exports).flat().filter(isPlugin);
    if (found.length === 0) throw new InputError("it exports no plugin", { file });
    for (const plugin of found) plugins.add(plugin);
  }
  return [...plugins];
}

function isPlugin(value: unknown): value is Plugin {
  const { kind, name } = Object(value);
  return typeof kind === "string" && typeof name === "string";
}
