// FlatZinc's JSON form, which `minizinc --fzn-format json` writes, turned into the usual text.
import { type ParseErrorCode, visit } from "jsonc-parser";
import { InputError, type Source } from "../../core/mod.ts";
import { jsonFault } from "../reading/json_fault.ts";

const DEEPEST_NESTING = 200;

type Fields = Readonly<Record<string, unknown>>;

function parseJson(source: Source): unknown {
  const lead = "this should be FlatZinc-JSON, but is not JSON";
  try {
    return JSON.parse(source.text);
  } catch (error) {
    // The engine's message may lack the place, so a slower parser looks for it.
    const onError = (error: ParseErrorCode, offset: number) => {
      throw jsonFault(source, lead, { error, offset });
    };
    try {
      visit(source.text, { onError }, { disallowComments: true });
    } catch (placed) {
      // Brackets that are nested too deep for it end here too.
      if (placed instanceof InputError) throw placed;
    }
    throw new InputError(`${lead}: ${(error as Error).message}`, { file: source.name });
  }
}

/** The same program with one item on each line. What the items say is checked when that is parsed. */
export function textOfJson(source: Source): string {
  const file = source.name;
  let place = "the file";
  const refuse = (wanted: string): never => {
    throw new InputError(`this is not FlatZinc-JSON: ${place} needs ${wanted}`, { file });
  };
  const fields = (value: unknown, what: string) =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? value as Fields
      : refuse(`an object for ${what}`);
  const list = (value: unknown, what: string): unknown[] => Array.isArray(value) ? value : refuse(`a list for ${what}`);
  const name = (value: unknown) =>
    typeof value === "string" && /^[a-z_]\w*$/i.test(value)
      ? value
      : refuse(`a name in place of ${JSON.stringify(value)}`);
  const set = (ranges: unknown) =>
    list(ranges, "ranges").map((range) =>
      Array.isArray(range) && range.length === 2 && range.every((end) => typeof end === "number")
        ? range.join("..")
        : refuse("two numbers for each range")
    ).join(" union ") || "1..0";
  const expression = (value: unknown, depth = 0): string => {
    if (depth > DEEPEST_NESTING) refuse(`its brackets nested at most ${DEEPEST_NESTING} deep`);
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    if (typeof value === "string") return name(value);
    if (Array.isArray(value)) return `[${value.map((item) => expression(item, depth + 1))}]`;
    const { id, args, set: ranges, string } = fields(value, "a set, a string or a call");
    if (ranges !== undefined) return set(ranges);
    if (typeof string === "string") return JSON.stringify(string);
    return `${name(id)}(${expression(list(args, '"args"'), depth).slice(1, -1)})`;
  };
  const annotations = ({ ann = [], introduced, defines }: Fields, ...more: string[]) =>
    [
      ...list(ann, '"ann"').map((annotation) => expression(annotation)),
      ...introduced ? ["var_is_introduced"] : [],
      ...defines ? [`defines_var(${name(defines)})`] : [],
      ...more,
    ].map((annotation) => ` :: ${annotation}`).join("");

  const { variables, arrays = {}, constraints = [], output = [], solve } = fields(parseJson(source), "its content");
  const declared = fields(variables, '"variables"');
  const shown = new Set(list(output, '"output"').map(name));
  const missing = [...shown].find((key) =>
    !Object.hasOwn(declared, key) && !Object.hasOwn(fields(arrays, '"arrays"'), key)
  );
  if (missing) refuse(`a variable or an array for the output ${missing}`);
  const typeOf = (item: unknown) => {
    if (typeof item === "string") {
      return Object.hasOwn(declared, item) && (declared[item] as Fields).type === "bool" ? "bool" : "int";
    }
    if (typeof item === "number") return Number.isInteger(item) ? "int" : "float";
    return typeof item === "object" ? "set of int" : "bool";
  };
  const items = [];
  for (const [key, value] of Object.entries(declared)) {
    place = `the variable ${key}`;
    const variable = fields(value, "its declaration");
    const { type, domain, rhs } = variable;
    if (!["bool", "int", "float", "set of int"].includes(type as string)) refuse('a "type", which is "int" or "bool"');
    const notes = annotations(variable, ...shown.has(key) ? ["output_var"] : []);
    const values = type === "int" && domain !== undefined ? set(domain) : type;
    items.push(`var ${values}: ${name(key)}${notes}${rhs === undefined ? "" : ` = ${expression(rhs)}`}`);
  }
  place = "the file";
  for (const [key, value] of Object.entries(fields(arrays, '"arrays"'))) {
    place = `the array ${key}`;
    const array = fields(value, "its declaration");
    const elements = list(array.a, '"a"');
    const indices = `[1..${elements.length}]`;
    const type = `${elements.some((item) => typeof item === "string") ? "var " : ""}${typeOf(elements[0] ?? 0)}`;
    const notes = annotations(array, ...shown.has(key) ? [`output_array(${indices})`] : []);
    items.push(`array ${indices} of ${type}: ${name(key)}${notes} = ${expression(elements)}`);
  }
  place = "the file";
  for (const [index, value] of list(constraints, '"constraints"').entries()) {
    place = `constraint ${index + 1}`;
    items.push(`constraint ${expression(fields(value, "its call"))}${annotations(value as Fields)}`);
  }
  place = "the file";
  const goal = fields(solve, '"solve"');
  place = '"solve"';
  const objective = goal.method === "satisfy" ? "" : ` ${expression(goal.objective ?? refuse('an "objective"'))}`;
  items.push(`solve${annotations(goal)} ${name(goal.method)}${objective}`);
  return items.map((item) => `${item};\n`).join("");
}
