import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { HOSTS } from "../../conformance/check_plugins.ts";
import { InputError } from "../../core/mod.ts";
import { builtInNames } from "../../plugins/built_in.ts";
import { setUpEditor } from "../../plugins/editor.ts";
import { IS_PACKAGE } from "../../plugins/imports.ts";
import { PLUGIN_NAME } from "../../plugins/malformed.ts";
import { keyOf, parseOptions } from "../../plugins/options.ts";
import { checkWritable, writeText } from "../../traces/output_file.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { print } from "../process/output.ts";

/** For each kind, the words of `solve` that select a plugin. */
const SELECTORS = new Map([
  ["strategy", "qwh --strategy"],
  ["tactic", "mknap --optimize --items 60 --fail-limit 5000 --strategy free --tactic"],
  ["neighbourhood", "mknap --optimize --items 60 --fail-limit 5000 --strategy free --neighbourhood"],
  ["scheduler", "mknap --optimize --items 60 --fail-limit 5000 --strategy free --scheduler"],
  ["traversal", "qwh --strategy mpcs --backtrack"],
  ["variable-order", "qwh --strategy mpcs --var-order"],
  ["value-order", "qwh --strategy mpcs --value-order"],
  ["elite-policy", "magic --order 7 --strategy mpcs --init-fails 10 --elite-policy"],
  ["fail-sequence", "magic --order 7 --strategy restart --init-runs 0 --fail-sequence"],
  ["pace", "magic --order 4 --pace"],
  ["score", "magic --order 7 --strategy mpcs --init-fails 10 --score"],
  ["nogood-policy", "magic --order 5 --strategy chron --learn --nogood-limit 50 --nogood-policy"],
  ["improver", "NAME --strategy relink --patience 200 --improver"],
  ["problem", ""],
  ["constraint", "magic --order 4 --constraint"],
  ["observer", "magic --observer"],
]);

const USAGE = `usage: new KIND NAME [options]

Writes a working plugin and its test into the current folder. KIND is one of:
${[...SELECTORS.keys()].map((kind) => `  ${kind}`).join("\n")}
`;

const flags = z.object({ force: z.boolean().default(false).describe("overwrite the plugin and its test") });

export function run(args: string[]): number {
  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { positionals, options } = parsed;
  const { force } = parseOptions(flags, options);
  const [kind, name] = positionals;
  if (positionals.length !== 2 || !SELECTORS.has(kind)) {
    throw new InputError(`${USAGE.split("\n")[0]}, where KIND is one of ${[...SELECTORS.keys()].join(", ")}`);
  }
  if (!PLUGIN_NAME.test(name)) throw new InputError(`a name is lower-case letters, digits and hyphens, not "${name}"`);
  if (name === "auto" || builtInNames(keyOf(kind)).includes(name)) {
    throw new InputError(`"${name}" is the name of a built-in: choose another`);
  }

  const [file, test] = [`${name}.ts`, `${name}_test.ts`];
  const starter = (stem: string) =>
    Deno.readTextFileSync(new URL(`../../plugins/starters/${stem.replace("-", "_")}.ts.txt`, import.meta.url))
      .replaceAll("NAME", name).replaceAll("FILE", file);
  // Every part is tested alike: under the options with which `conform` runs its kind.
  const host = kind === "strategy" ? undefined : HOSTS[keyOf(kind)]?.(name);
  const testText = host
    ? starter("part_test").replace("OPTIONS", Deno.inspect(host, { breakLength: Infinity, compact: true }))
    : starter(`${kind}_test`);
  for (const path of [file, test]) checkWritable(path, force);
  write(file, starter(kind), force);
  write(test, testText, force);
  setUpEditor(Deno.realPathSync(".")).forEach((line) => print(line));

  const solve = [commandStart(), "solve", SELECTORS.get(kind)!.replace("NAME", name), name, "--plugin", file].filter(
    Boolean,
  ).join(" ");
  print(`\nRun it:   ${solve}\nTest it:  ${IS_PACKAGE ? "multipoint " : ""}deno test ${test}`);
  return 0;
}

function commandStart(): string {
  if (IS_PACKAGE) return "multipoint";
  const config = relative(".", fileURLToPath(new URL("../../deno.json", import.meta.url)));
  return config === "deno.json" ? "deno task" : `deno task -c ${config}`;
}

function write(file: string, text: string, force: boolean): void {
  writeText(file, text, force);
  print(`wrote ${file}`);
}
