import { InputError, label, type OptionsSchema, type Plugin, PluginError } from "../core/mod.ts";
import { builtInNames, loadBuiltIn, loadedBuiltIns, loadEveryBuiltIn } from "./built_in.ts";
import { describeOptions } from "./options.ts";
import { suggestion } from "./suggestion.ts";

/** Put before the name of a built-in plugin, it selects that one even if a user's plugin has the name. */
const BUILT_IN = "built-in-";

/** The plugins that a run can choose from, by kind and name: a user's, and the built-in ones that are loaded. */
export class Registry {
  readonly users: readonly Plugin[];

  constructor(users: readonly Plugin[] = []) {
    this.users = [...new Set(users)];
    const labels = new Set(['strategy "auto"']);
    for (const user of this.users) {
      if (labels.size === labels.add(label(user)).size) throw new PluginError(label(user), "that name is in use");
    }
  }

  /**
   * Loads the built-in plugins that `options` select through `schemas`, and those that these select in turn. If that
   * leaves an option unknown, or if a user's plugin may ask for any other, it loads them all.
   */
  async loadFor(schemas: readonly OptionsSchema[], options: Readonly<Record<string, unknown>>): Promise<void> {
    const unknown = new Set(Object.keys(options).filter((key) => options[key] !== undefined));
    const reached = new Set<OptionsSchema | undefined>(schemas);
    for (const schema of this.users.length > 0 ? [] : reached) {
      for (const { key, pluginKind, fallback = [] } of describeOptions(schema)) {
        unknown.delete(key);
        for (const name of pluginKind ? [options[key] ?? fallback].flat() : []) {
          reached.add((await loadBuiltIn(pluginKind!, String(name)))?.options);
        }
      }
    }
    const isPrefixed = Object.values(options).flat().some((value) => String(value).startsWith(BUILT_IN));
    if (this.users.length > 0 || unknown.size > 0 || isPrefixed) await loadEveryBuiltIn();
  }

  all(kind?: string): Plugin[] {
    return [...loadedBuiltIns(), ...this.users].filter((plugin) => kind === undefined || plugin.kind === kind);
  }

  isUsers(plugin: Plugin): boolean {
    return this.users.includes(plugin);
  }

  /** The name that selects the built-in plugin of this kind and name. */
  builtInName(kind: string, name: string): string {
    const isTaken = this.users.some((user) => user.kind === kind && user.name === name);
    return isTaken && builtInNames(kind).includes(name) ? BUILT_IN + name : name;
  }

  /** The name that selects `plugin`. */
  nameOf(plugin: Plugin): string {
    return this.isUsers(plugin) ? plugin.name : this.builtInName(plugin.kind, plugin.name);
  }

  find(kind: string, name: string): Plugin | undefined {
    const named = (wanted: string) => (plugin: Plugin) => plugin.kind === kind && plugin.name === wanted;
    return this.users.find(named(name)) ??
      loadedBuiltIns().find(named(name.startsWith(BUILT_IN) ? name.slice(BUILT_IN.length) : name));
  }

  /** The plugin of this kind and name. `Contract` is the interface that goes with `kind`. */
  get<Contract>(kind: string, name: string): Contract & Plugin {
    const plugin = this.find(kind, name);
    if (plugin) return plugin as Contract & Plugin;
    const ofUsers = this.users.filter((user) => user.kind === kind).map((user) => user.name);
    const known = [...new Set([...builtInNames(kind), ...ofUsers])];
    const listed = known.length > 0 ? `known: ${known.join(", ")}` : "none is loaded";
    const slip = suggestion(name, kind === "strategy" ? [...known, "auto"] : known);
    const hint = `${slip || "."} If it comes from a plugin, give its file with --plugin`;
    throw new InputError(`unknown ${label({ kind, name })} (${listed})${hint}`);
  }
}
