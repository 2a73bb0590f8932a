import { InputError, type Plugin, PluginError } from "../core/mod.ts";
import { suggestion } from "./suggestion.ts";

/** A plugin's kind in words: `valueOrder` is a "value order". */
export function kindInWords(kind: string): string {
  return kind.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** How messages name a plugin: `strategy "mpcs"`. */
export function label(plugin: Pick<Plugin, "kind" | "name">): string {
  return `${kindInWords(plugin.kind)} "${plugin.name}"`;
}

/** The plugins that a run can choose from, by kind and name. */
export class Registry {
  readonly #plugins = new Map<string, Plugin>();

  /**
   * `users` are those of the plugins that are not built in. `nameOf` gives the name that an option of every run, or a
   * command's flag, has beside them.
   */
  constructor(
    plugins: Iterable<Plugin>,
    readonly users: readonly Plugin[] = [],
    readonly nameOf: (key: string) => string = (key) => key,
  ) {
    for (const plugin of plugins) {
      const key = label(plugin);
      const taken = this.#plugins.get(key);
      if ((taken && taken !== plugin) || key === 'strategy "auto"') throw new PluginError(key, "that name is in use");
      this.#plugins.set(key, plugin);
    }
  }

  all(kind?: string): Plugin[] {
    return [...this.#plugins.values()].filter((plugin) => kind === undefined || plugin.kind === kind);
  }

  /** The plugin of this kind and name. `Contract` is the interface that goes with `kind`. */
  get<Contract>(kind: string, name: string): Contract & Plugin {
    const plugin = this.#plugins.get(label({ kind, name }));
    if (plugin) return plugin as Contract & Plugin;
    const known = this.all(kind).map((other) => other.name);
    const listed = known.length > 0 ? `known: ${known.join(", ")}` : "none is loaded";
    const slip = suggestion(name, kind === "strategy" ? [...known, "auto"] : known);
    const hint = `${slip || "."} If it comes from a plugin, give its file with --plugin`;
    throw new InputError(`unknown ${label({ kind, name })} (${listed})${hint}`);
  }
}
