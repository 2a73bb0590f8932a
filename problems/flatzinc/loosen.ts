// FlatZinc in which all that the user demands is a constraint that can be switched off. MiniZinc narrows the domain of
// a defined variable in silence, even when told to keep such changes as constraints. So that domain is widened to all
// that the definition can give, which then constrains nothing, and the narrower one becomes a constraint.
import type { Ranges } from "../../constraints/mod.ts";
import { LARGEST_VALUE } from "../../core/mod.ts";
import type { ConstraintRole } from "../../modelling/mod.ts";
import type { PathEnd, Paths } from "./minizinc/paths.ts";
import { definedBy, endsOf, FUNCTION } from "./origins.ts";
import { type Call, isMadeUp, type Program, type Variable } from "./program.ts";
import { intersection } from "./ranges.ts";
import { endsIn, resultsOf } from "./results.ts";

// These would become part of the declarations, unless they are reified.
const ABSORBED = /(int_eq|bool_eq|set_in)\s*\(([^()]*)\)/y;
const EQUATION = /^(int|bool)_lin_eq$|^int_(plus|times|div|mod|max|min|abs)$|imum$|element$/;
const DEEPEST_DEFINITION = 500;

export interface Loosened {
  readonly text: string;
  readonly paths: Paths;
  /** The role of each call of `text`, once that is parsed. */
  rolesIn(program: Program): (ConstraintRole | null)[];
}

/** For FlatZinc without paths: each of its lines is its own origin. */
export function linesAsPaths(name: string, text: string): Paths {
  const lines = text.split("\n");
  return {
    files: [{ name, text }],
    spans: lines.map((line, at) => {
      const [lead, item] = /^(\s*(?:constraint\s+)?)(.*?)\s*(?:::.*|;\s*)?$/s.exec(line)!.slice(1);
      return [0, at + 1, lead.length + 1, at + 1, lead.length + item.length];
    }),
    expressions: lines.map((_, at) => [at, "", -1, ""]),
    ends: lines.map((_, expression) => ({ expression, isInLibrary: false, isNegated: false })),
  };
}

function written(domain: Ranges): string {
  return domain.map((range) => range.join("..")).join(" union ") || "1..0";
}

export function loosen(program: Program, text: string, paths: Paths): Loosened {
  const { variables, calls, objective } = program;
  const defined = definedBy(program, text);
  const definitions = new Map(defined.map((variable, place) => [variable, calls[place]]));
  const widest = widestDomains(definitions);
  const edits: [from: number, to: number, text: string][] = [];
  const added: string[] = [];
  const addedEnds: (PathEnd | undefined)[] = [];
  const expressions = [...paths.expressions];
  const variableEnds = endsOf(variables, text, paths);

  for (const variable of variables) {
    const { domain, offset, isBoolean } = variable;
    const wide = isBoolean ? undefined : widest(variable);
    if (!wide || written(intersection(wide, domain)) === written(wide)) continue;
    edits.push([text.lastIndexOf("var", text.lastIndexOf(":", offset)), offset, `var ${written(wide)}: `]);
    // What follows from the domains of its arguments is not its own fault.
    const implied = resultsOf(definitions.get(variable)!, variable, ({ domain }) => domain)!;
    if (written(intersection(implied, domain)) === written(implied)) continue;
    const kept = intersection(domain, wide);
    added.push(`constraint set_in_reif(${/^\w+/.exec(text.slice(offset, offset + 200))},${written(kept)},true);\n`);
    const end = variableEnds[variable.index];
    const [span, values, caller] = expressions[end?.expression ?? -1] ?? [];
    const shown = domain.length > 3 ? `within ${endsIn(domain).join("..")}` : written(domain);
    const label = `the domain ${shown} of ${isMadeUp(variable.name) ? "@" : variable.name}`;
    // A library's own variable is a part of the user's constraint, which says more than its domain.
    const isPart = end?.isInLibrary && isMadeUp(variable.name) && !FUNCTION.test(definitions.get(variable)!.predicate);
    addedEnds.push(isPart ? end : end && { ...end, expression: expressions.push([span, values, caller, label]) - 1 });
  }

  const isStated = ({ offset }: Call, source: string) =>
    /constraint\s*$/.test(source.slice(Math.max(0, offset - 40), offset));
  const stated = calls.flatMap((call, place) => isStated(call, text) ? [{ call, variable: defined[place] }] : []);
  const roles = stated.map(({ call, variable }): ConstraintRole | null => {
    ABSORBED.lastIndex = call.offset;
    const [found, predicate, args] = ABSORBED.exec(text) ?? [];
    if (found) edits.push([call.offset, ABSORBED.lastIndex, `${predicate}_reif(${args},true)`]);
    if (call.predicate === "bool2int") return "given";
    if (variable?.isIntroduced && definitions.get(variable) === call && widest(variable)) return "given";
    return objective && EQUATION.test(call.predicate) && call.args.flat().includes(objective.term) ? "objective" : null;
  });

  const solveItem = [...text.matchAll(/(?<=^|;)[ \t]*solve\b/gm)].at(-1)!.index;
  edits.push([solveItem, solveItem, `\n${added.join("")}`]);
  const pieces = edits.sort(([first], [second]) => first - second)
    .map(([from, , replacement], place) => text.slice(edits[place - 1]?.[1] ?? 0, from) + replacement);
  const loose = pieces.join("") + text.slice(solveItem);
  const linesBefore = text.slice(0, solveItem).split("\n").length;
  const ends = [...paths.ends.slice(0, linesBefore), ...addedEnds];
  return {
    text: loose,
    paths: { ...paths, expressions, ends },
    rolesIn({ calls }) {
      let next = 0;
      return endsOf(calls, loose, { ...paths, ends }).map((end, place) => {
        if (!isStated(calls[place], loose)) return "given";
        const role = next < roles.length ? roles[next++] : "domain";
        return end ? role : "given";
      });
    },
  };
}

/** Gives all the values that a variable's definition can give it, or undefined if it has none that is a function. */
function widestDomains(
  definitions: ReadonlyMap<Variable | undefined, Call>,
): (variable: Variable) => Ranges | undefined {
  const known = new Map<Variable, Ranges | undefined>();
  const widest = (variable: Variable, depth = 0): Ranges | undefined => {
    const call = definitions.get(variable);
    if (!call || known.has(variable)) return known.get(variable);
    // Definitions may go round in a circle.
    known.set(variable, undefined);
    if (depth > DEEPEST_DEFINITION) return undefined;
    const results = resultsOf(call, variable, (other) => widest(other, depth + 1) ?? other.domain);
    const fits = results && endsIn(results).every((end) => Math.abs(end) <= LARGEST_VALUE);
    return known.set(variable, fits ? results : undefined).get(variable);
  };
  return widest;
}
