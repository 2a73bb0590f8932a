import { answerable, type ConstraintView, type DomainView, type PartKind, partKind } from "../core/mod.ts";

/** Rates dead ends. Higher is better. */
export interface Score {
  /** The highest score that a dead end can have. */
  readonly ceiling: number;
  /** Rates the dead end that the domains show. Once sure not to exceed `toBeat`, it may return any score up to that. */
  rate(toBeat: number): number;
}

/** The elite scores. */
export const scores: PartKind<Score> = {
  ...partKind("score"),
  guard: (score, owner) => ({
    get ceiling() {
      return score.ceiling;
    },
    rate: answerable(owner, (toBeat: number) => score.rate(toBeat)),
  }),
};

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

/** How far a sum is from its range whatever its open variables take, as a share of its largest coefficient. */
function missOf({ variables, sum }: ConstraintView, domains: DomainView): number {
  const { coefficients, min, max } = sum!;
  let least = 0;
  let most = 0;
  let unit = 1;
  for (let term = 0; term < variables.length; term++) {
    const coefficient = coefficients[term];
    least += coefficient * (coefficient > 0 ? domains.min(variables[term]) : domains.max(variables[term]));
    most += coefficient * (coefficient > 0 ? domains.max(variables[term]) : domains.min(variables[term]));
    unit = Math.max(unit, Math.abs(coefficient));
  }
  return Math.max(0, least - max, min - most) / unit;
}

export const graded = defineScore({
  name: "graded",
  description: "assigned variables, less up to one for how far the sums miss their ranges",
  create({ domains, model }) {
    const sums = model.constraints.filter(({ sum }) => sum);
    return {
      ceiling: domains.variableCount,
      rate(toBeat) {
        const { assignedCount } = domains;
        if (assignedCount <= toBeat) return assignedCount;
        // Only a solution misses by nothing, so no dead end reaches the ceiling.
        const miss = sums.reduce((total, constraint) => total + missOf(constraint, domains), 0) || 1;
        return assignedCount - miss / (1 + miss);
      },
    };
  },
});
