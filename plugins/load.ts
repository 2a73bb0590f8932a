import { pathToFileURL } from "node:url";
import { rxjs } from "../core/events/lazy_rxjs.ts";
import { InputError, label, type Plugin, PluginError } from "../core/mod.ts";
import { importPlugin } from "./imports.ts";
import { faultIn } from "./malformed.ts";

/** The plugins that `files` export, singly or in arrays. */
export async function loadPlugins(files: readonly string[]): Promise<Plugin[]> {
  // A plugin may well ask for a stream, and loading RxJS then would count as time of its search.
  if (files.length > 0) rxjs();
  const plugins = new Set<Plugin>();
  for (const file of files) {
    const info = await Deno.stat(file).catch(() => undefined);
    if (!info?.isFile) throw new InputError(info ? "this is a folder, not a file" : "no such file", { file });
    if (!/\.m?[jt]s$/.test(file)) throw new InputError("a plugin file's name ends in .ts or .js", { file });
    const exports = await importPlugin(pathToFileURL(file).href).catch((error) => {
      if (`${error}`.includes("ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING")) {
        throw new InputError("Deno runs no TypeScript from node_modules: copy the file to a folder of your own", {
          file,
        });
      }
      throw new PluginError(`plugin file ${file}`, error);
    });
    const found = Object.values(exports).flat().filter(isPlugin);
    if (found.length === 0) {
      throw new InputError("it exports no plugin: write export default defineStrategy({ … }), or another define…", {
        file,
      });
    }
    for (const plugin of found) {
      const fault = faultIn(plugin);
      if (fault) throw new PluginError(`${plugin.name ? label(plugin) : plugin.kind} in ${file}`, fault);
      plugins.add(plugin);
    }
  }
  return [...plugins];
}

// A file may export other things with a `kind`. A plugin has a name or a function besides, though it may lack one.
function isPlugin(value: unknown): value is Plugin {
  const { kind, name, run, create, model, observe, post } = Object(value);
  return typeof kind === "string" && [name, run, create, model, observe, post].some((part) => part !== undefined);
}
