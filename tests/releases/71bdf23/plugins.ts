// A plugin of every kind that is new or wider in this release. Each says on standard error that its code ran.
import * as mp from "multipoint";
import { z } from "zod";

const told = new Set<string>();
function ran<Value>(name: string, value: Value): Value {
  if (!told.has(name)) console.error(`ran ${name}`);
  told.add(name);
  return value;
}

// Six guests on a bench, each with a friend on either side in a ring. The distances between friends add up to 10 or more.
const GUESTS = [0, 1, 2, 3, 4, 5];
const costOf = (seats: number[]) => GUESTS.reduce((sum, one) => sum + Math.abs(seats[one] - seats[(one + 1) % 6]), 0);

export const bench = mp.defineProblem({
  name: "bench",
  generate: () => GUESTS.length,
  model(model) {
    const m = new mp.Modeller(model);
    const seats = m.array(6, 0, 5, "seat");
    m.allDifferent(seats);
    m.minimize(m.sum(GUESTS.map((one) => seats[one].minus(seats[(one + 1) % 6]).abs())));
    m.branchOn(seats);
    return m.solution(seats);
  },
  check: (_, seats) => new Set(seats).size === 6 ? undefined : "two guests share a seat",
  objective: (_, seats) => costOf(seats),
  warnings: () => ran("warnings", []),
});

export const swaps = mp.defineImprover({
  name: "swaps",
  create({ random }) {
    let seats: number[] = [];
    return {
      begin(from) {
        seats = from?.slice(0, 6).map(Number) ?? random.shuffle([...GUESTS]);
      },
      move() {
        const [one, other] = [random.below(6), random.below(6)];
        const next = seats.with(one, seats[other]).with(other, seats[one]);
        if (costOf(next) <= costOf(seats)) seats = next;
        return ran("swaps", true);
      },
      bestObjective: () => costOf(seats),
      best: () => [...seats],
      distance: (first, second) => GUESTS.filter((guest) => first[guest] !== second[guest]).length,
    };
  },
});

export const bestFirst = mp.defineStrategy({
  name: "best-first",
  complete: true,
  async run(context) {
    const costAt = (node: mp.OpenNode) => mp.costSign(context.model.objective) * (node.bound ?? 0);
    const open = [context.root];
    while (!context.finished) {
      context.checkLimits();
      open.push(...await context.expand(ran("best-first", open.pop()!), { pass: 0 }));
      open.sort((one, other) => costAt(other) - costAt(one));
    }
  },
});

/** A strategy from the built-in parts. */
export const borrower = mp.defineStrategy({
  name: "borrower",
  options: z.object({ route: mp.traversals.option("ilds", "") }),
  run: ({ search, use }, { route }) => search({ passes: ran("borrower", use(mp.traversals, route))() }),
});

export const deepening = mp.defineTraversal({
  name: "deepening",
  create: () =>
    function* () {
      for (let limit = 1;; limit *= 2) yield ({ depth }) => ran("deepening", depth < limit ? "both" : "left");
    },
});

export const probing = mp.defineValueOrder({
  name: "probing",
  create: ({ domains, node, probe }) => (variable) => {
    const bound = (value: number) => probe({ variable, value }, () => ran("probing", node.objective.min)) ?? 99;
    return domains.values(variable).reduce((best, value) => bound(value) < bound(best) ? value : best);
  },
});

export const short = mp.defineNogoodPolicy({ name: "short", create: () => ({ size }) => ran("short", 1 / size) });

// Neither rule removes every best seating.
export const rules = mp.defineConstraint({
  name: "rules",
  post(model) {
    model.post({
      name: "in order",
      variables: [0, 1],
      accepts: ([low, high]) => low < high,
      propagate: (store) => store.setMin(1, store.min(0) + 1) && store.setMax(0, store.max(1) - 1),
      explain(atom, _, because) {
        const { relation, value } = ran("explain", atom!);
        if (relation === ">=") because.atLeast(0, value - 1);
        else because.atMost(1, value + 1);
      },
    });
    model.post({
      name: "not at the end",
      variables: [2],
      accepts: ([seat]) => seat !== 0,
      propagate: (store) => store.remove(2, 0),
      clauses: (domains) => ran("clauses", [[{ variable: 2, relation: "!=", value: domains.min(2) }]]),
    });
  },
});

export const listener = mp.defineObserver({
  name: "listener",
  observe({ events, counts, bound, learns }) {
    let fails = 0;
    events.listen("fail", () => fails++);
    events.listen(["nogood", "backjump"], () => learns && ran("nogoods", true));
    events.listen("end", () => fails === counts().fails && ran(`listener ${bound()}`, true));
  },
});
