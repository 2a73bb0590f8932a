// Turns the declarations of a checkout into a program that type-checks only while today's `mod.ts` keeps them.
// Each released declaration gets a `$` after its name. What it refers to is today's, so a loss is reported in one place.
import { fileURLToPath } from "node:url";
import { relative } from "node:path";
import { scratchFolder } from "../scratch_folder.ts";

const HEAD = /^(?:export )?(?:declare )?(?:abstract )?(interface|type|class|function|const) (\w+)/;

function deno(root, ...args) {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: root }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/** The declarations of a .d.ts file, each on one line, without comments and without the members that are not public. */
function declarationsIn(file) {
  return Deno.readTextFileSync(file)
    .replace(/^ {4}\/\*\*(?:(?!\*\/)[^])*@ignore[^]*?\*\/\n.*\n/gm, "")
    .replace(/\/\*\*[^]*?\*\/|^ +(#private|private |protected ).*/gm, "")
    .split(/\n(?=[a-z])/).filter((text) => HEAD.test(text))
    .map((text) => {
      const [, kind, name] = HEAD.exec(text);
      return { kind, name, text: text.replace(/^export /, "").replace(/\s+/g, " ").trim() };
    });
}

/** Type arguments for a generic type, which differ from each other. */
function argumentsFor({ name, text }) {
  const list = new RegExp(`^\\w+ ${name}<([^>]*)>`).exec(text)?.[1].split(", ");
  const sample = (parameter) =>
    /extends OptionsSchema/.test(parameter)
      ? "z.ZodObject<{ size: z.ZodNumber }>"
      : `{ ${parameter.split(" ")[0]}: 1 }`;
  return list ? `<${list.map(sample).join(", ")}>` : "";
}

function comparisonOf(declaration, isValue) {
  const { kind, name } = declaration;
  const values = `"${name}", typeof ${name}, typeof ${name}$`;
  if (kind === "function" || kind === "const") return `CompareValue<${values}>`;
  const types = `"${name}", ${name}${argumentsFor(declaration)}, ${name}$${argumentsFor(declaration)}`;
  if (kind !== "class") return `Compare<${types}, "both">`;
  return `Compare<${types}, "read">${isValue ? ` | CompareNew<${values}>` : ""}`;
}

/** The text of `types.ts` for the checkout in `root`, whose `mod.ts` exports these `values`. */
export function typesOf(root, release, values) {
  using built = scratchFolder();
  deno(root, "transpile", "--declaration", "--outdir", built.path, "mod.ts");
  const [{ symbols }] = Object.values(JSON.parse(deno(root, "doc", "--json", "mod.ts")).nodes);
  const inFile = (path) => declarationsIn(`${built.path}/${path.replace(/\.ts$/, ".d.ts")}`);
  const names = symbols.map(({ name }) => name).sort();
  const fileOf = ({ declarations }) => relative(root, fileURLToPath(declarations[0].location.filename));
  const all = [...new Set([...symbols.map(fileOf), "core/contracts/library_types.ts"])].flatMap(inFile);

  const lines = names.flatMap((name) => {
    const own = inFile(fileOf(symbols.find((symbol) => symbol.name === name))).filter((one) => one.name === name);
    const texts = own.map(({ text }) =>
      text.replace(HEAD, (head) => `${head}$`).replace(/ implements [^{]+/, " ").replace(/ extends Error /, " ")
    );
    return [texts.join(" "), `type ${name}_ = Kept<${comparisonOf(own[0], values.includes(name))}>;`];
  });
  // A parameter of a type that is not exported was never open to programs. An alias of a library's type is.
  const hidden = all.filter(({ kind, name }) =>
    kind !== "function" && kind !== "const" && !names.includes(name) && new RegExp(`\\b${name}\\b`).test(lines.join())
  ).map(({ kind, name, text }) => kind === "type" ? text : `type ${name} = never;`);
  return `// Written by ../freeze.ts. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file
import type { ${names.join(", ")} } from "multipoint";
import type * as rxjs from "rxjs";
import type { z } from "zod";
import type { Compare, CompareNew, CompareValue } from "../comparison.ts";
import type { Excused } from "../excused.ts";
type Kept<Loss extends Excused<"${release}">> = Loss;
${[...hidden, ...lines].join("\n")}
`;
}
