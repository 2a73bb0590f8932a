// What the annotations of the solve item ask of the search.
import type { Config } from "../../core/mod.ts";
import { Annotation, type Expression, Float, type Program, Variable } from "./program.ts";
import { towardsZero, VALUE_CHOICES, type ValueChoice } from "./value_choices.ts";
import { VARIABLE_CHOICES } from "./variable_choices.ts";

/** Variables that are all assigned before those of the next phase. */
export interface Phase {
  readonly variables: readonly Variable[];
  readonly variableChoice: string;
  readonly valueChoice: string;
  /** What very wide variables get in place of `valueChoice`, in a phase that no annotation asked for. */
  readonly wideChoice?: ValueChoice;
}

export interface SearchPlan {
  readonly phases: readonly Phase[];
  /** The options of the fail sequence, if the model asks for restarts. */
  readonly restarts?: Config;
  /** The annotations that are not followed. */
  readonly ignored: readonly Annotation[];
}

const FAIL_SEQUENCES = new Map([
  ["restart_luby", "luby"],
  ["restart_geometric", "geometric"],
  ["restart_linear", "linear"],
  ["restart_constant", "fixed"],
]);

const IDLE = new Set(["restart_none", "mzn_expression_name"]);

export function planOf({ annotations }: Program): SearchPlan {
  const phases: Phase[] = [];
  const ignored: Annotation[] = [];
  let restarts;
  const choice = (arg: Expression, known: ReadonlyMap<string, unknown>, fallback: string) => {
    if (!(arg instanceof Annotation)) return fallback;
    if (known.has(arg.name)) return arg.name;
    ignored.push(arg);
    return fallback;
  };
  const follow = (annotation: Expression) => {
    if (!(annotation instanceof Annotation) || IDLE.has(annotation.name)) return;
    const { name, args } = annotation;
    const [first] = args;
    const scale = args.at(-1);
    if (name === "seq_search" && Array.isArray(first)) first.forEach(follow);
    else if ((name === "int_search" || name === "bool_search") && Array.isArray(first)) {
      phases.push({
        variables: first.filter((term) => term instanceof Variable),
        variableChoice: choice(args[1], VARIABLE_CHOICES, "first_fail"),
        valueChoice: choice(args[2], VALUE_CHOICES, "indomain_min"),
      });
    } else if (FAIL_SEQUENCES.has(name) && typeof scale === "number" && scale >= 1) {
      const failGrowth = name === "restart_geometric"
        ? Number(first instanceof Float ? first.value : first)
        : undefined;
      const failSequence = failGrowth === undefined || failGrowth > 1 ? FAIL_SEQUENCES.get(name) : "fixed";
      restarts = { failSequence, failBound: scale, ...failSequence === "geometric" && { failGrowth } };
    } else ignored.push(annotation);
  };
  annotations.forEach(follow);
  return { phases, restarts, ignored };
}

/** The phases for what the annotations leave open: the model's variables, the objective, then those made up. */
export function closingPhases({ variables, objective }: Program): Phase[] {
  const others = variables.filter((variable) => variable !== objective?.term);
  const phase = (variables: readonly Variable[], variableChoice: string) => (
    { variables, variableChoice, valueChoice: "indomain_min", wideChoice: towardsZero }
  );
  const isRising = objective?.sense === "maximize";
  return [
    phase(others.filter(({ isIntroduced }) => !isIntroduced), "dom_w_deg"),
    {
      variables: objective?.term instanceof Variable ? [objective.term] : [],
      variableChoice: "input_order",
      valueChoice: isRising ? "indomain_max" : "indomain_min",
      wideChoice: VALUE_CHOICES.get(isRising ? "indomain_reverse_split" : "indomain_split"),
    },
    phase(others.filter(({ isIntroduced }) => isIntroduced), "first_fail"),
  ];
}
