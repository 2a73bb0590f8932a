import { type ConstraintView, type DomainView, type PartKind, partKind } from "../core/mod.ts";

/** Rates dead ends. Higher is better. */
export interface Score {
  /** The highest score that a dead end can have. */
  readonly ceiling: number;
  /** Rates the dead end that the domains show. Once sure not to exceed `toBeat`, it may return any score up to that. */
  rate(toBeat: number): number;
}

/** The elite scores. */
export const scores: PartKind<Score> = partKind("score");

/** Declares an elite score, for `--score`. */
export const defineScore: PartKind<Score>["define"] = scores.define;

/** Whether `constraint` holds, or undefined while one of its variables is open. */
export function verdictOf(constraint: ConstraintView, domains: DomainView): boolean | undefined {
  const { variables } = constraint;
  for (const variable of variables) if (!domains.isAssigned(variable)) return undefined;
  return constraint.accepts(variables.map((variable) => domains.min(variable)));
}

export const assigned = defineScore({
  name: "assigned",
  description: "the number of assigned variables",
  create: ({ domains }) => ({ ceiling: domains.variableCount, rate: () => domains.assignedCount }),
});

export const assignedSatisfied = defineScore({
  name: "assigned-satisfied",
  description: "assigned variables, plus constraints whose variables are all assigned and satisfy them",
  create: ({ domains, model: { constraints } }) => ({
    // A dead end breaks at least one constraint.
    ceiling: domains.variableCount + constraints.length - 1,
    rate(toBeat) {
      let score = domains.assignedCount + constraints.length;
      for (let index = 0; index < constraints.length && score > toBeat; index++) {
        if (verdictOf(constraints[index], domains) !== true) score--;
      }
      return score;
    },
  }),
});
