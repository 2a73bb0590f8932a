// A plugin of every kind that this release has. Each says on standard error that its code ran.
import * as mp from "multipoint";
import { count } from "rxjs";
import { z } from "zod";

const told = new Set<string>();
function ran<Value>(name: string, value: Value): Value {
  if (!told.has(name)) console.error(`ran ${name}`);
  told.add(name);
  return value;
}

/** Its `clauses` are its own data. Each forbids one pair of columns. */
class OffDiagonal implements mp.Constraint {
  readonly name = "diagonal";
  constructor(readonly variables: number[], readonly clauses: number[][]) {}
  accepts([one, other]: readonly number[]): boolean {
    return !this.clauses.some(([first, second]) => first === one && second === other);
  }
  attach(_: mp.Store, wiring: mp.Wiring): void {
    for (const variable of this.variables) wiring.watch(variable, "assigned");
  }
  propagate(store: mp.Store): boolean {
    return !this.variables.every((variable) => store.isAssigned(variable)) ||
      this.accepts(this.variables.map((variable) => store.min(variable)));
  }
}

export const queens = mp.defineProblem({
  name: "queens",
  options: z.object({ size: z.int().min(1).default(6) }),
  generate: ({ size }) => size,
  read: (source) => new mp.Tokens(source).integer("the size", 1, 20),
  write: (size) => `${size}\n`,
  model(model, size) {
    const rows = Array.from({ length: size }, (_, row) => model.variable(`row[${row}]`, 0, size - 1));
    model.post(mp.allDifferent("columns", rows));
    for (const row of rows) {
      for (const above of rows.slice(0, row)) {
        const attacks = rows.flatMap((column) => [[column, column + row - above], [column, column - row + above]]);
        model.post(new OffDiagonal([above, row], attacks));
      }
    }
    return (values) => rows.map((row) => values[row]);
  },
  check: (size, columns) =>
    [0, 1, -1].every((slope) => new Set(columns.map((column, row) => column + slope * row)).size === size)
      ? undefined
      : "two queens attack each other",
});

export const deepest = mp.defineStrategy({
  name: "deepest",
  complete: true,
  options: z.object({ growth: z.number().gt(1).default(1.5) }),
  async run(context, { growth }) {
    let guide: mp.Assignment | undefined;
    context.events.on("wipeout").subscribe(() => guide = ran("deepest", context.domains.snapshot()));
    for (let bound = 1; !context.finished; bound *= growth) {
      const brancher = mp.guidedBrancher(context.domains, context.variableOrder, context.valueOrder, guide);
      await context.search({ failBound: Math.round(bound), brancher, passes: mp.growingDiscrepancies() });
    }
  },
});

/** A strategy from the built-in parts. */
export const pooled = mp.defineStrategy({
  name: "pooled",
  options: z.object({ score: mp.scores.option("assigned", ""), failSequence: mp.failSequences.option("poly", "") }),
  async run(context, options) {
    const score = context.use(mp.scores, options.score);
    const nextBound = context.use(mp.failSequences, options.failSequence);
    const [search, pool] = [mp.searchForPoints(context, score), new mp.ElitePool(context, 2, score.ceiling)];
    while (!context.finished) {
      const worst = pool.worst();
      const found = await search({ failBound: nextBound(false), guide: worst?.values, guideSlot: worst?.slot });
      if (!context.finished && (!worst || mp.isBetter(found, worst))) pool.replace(worst, ran("pooled", found));
    }
  },
});

export const variant = mp.defineStrategy({
  name: "variant",
  options: mp.multiPointOptions,
  run: (context, options) => mp.multiPointSearch(context, options, () => ({ probability: () => ran("variant", 0.3) })),
});

export const lazyTolerant = mp.defineElitePolicy({
  name: "lazy-tolerant",
  create: (context) => (rules, pool) => ({
    ...context.use(mp.elitePolicies, "tolerant")(rules, pool),
    probability: () => ran("lazy-tolerant", 0.1),
  }),
});

export const doubled = mp.defineFailSequence({
  name: "doubled",
  create(context) {
    const luby = context.use(mp.failSequences, "luby");
    return (improved) => ran("doubled", 2 * luby(improved));
  },
});

export const depth = mp.defineScore({
  name: "depth",
  create: ({ domains }) => ({ ceiling: domains.variableCount, rate: () => ran("depth", domains.assignedCount) }),
});

export const anyOpen = mp.defineVariableOrder({
  name: "any-open",
  create: ({ domains, random }) => () => ran("any-open", domains.openAt(random.below(domains.openCount))),
});

export const lowHalf = mp.defineValueOrder({
  name: "low-half",
  create: ({ domains }) => (variable) =>
    ran("low-half", { relation: "<=", value: Math.floor((domains.min(variable) + domains.max(variable)) / 2) }),
});

export const ascending = mp.defineConstraint({
  name: "ascending",
  post(model) {
    model.post(ran("ascending", mp.comparison("ascending", [1, -1], [0, model.variables.length - 1], "<=", -1)));
  },
});

export const counter = mp.defineObserver({
  name: "counter",
  observe({ events, counts }) {
    events.on("fail").pipe(count()).subscribe((fails) => fails === counts().fails && ran("counter", fails));
  },
});
