// Small runs of every kind, kept in memory.
import { allDifferent, defineProblem, defineStrategy, headerOf, linear, linearObjective, prepare } from "../../mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { Decoder, Encoder } from "../../traces/codec.ts";
import { holds } from "../puzzles.ts";

/** Seven variables, some of which keep only their bounds, with or without an objective of either form. */
export function randomInstance(random) {
  const variables = [0, 1, 2, 3, 4, 5, 6];
  const wide = variables.map(() => random.below(4) === 0);
  const scope = (size) => random.shuffle([...variables]).slice(0, size);
  const weights = (size) => Array.from({ length: size }, () => random.pick([-4, -3, -2, 2, 3, 5]));
  const sum = (size, slack) => {
    const min = random.below(9) - 2;
    return { variables: scope(size), coefficients: weights(size), min, max: min + slack };
  };
  const different = { variables: scope(4).filter((variable) => !wide[variable]) };
  const rules = [different, sum(4, 0), sum(5, random.below(3)), sum(4, random.below(6))];
  const goal = random.pick(["one", "all", "some", "variable", "variable", "sum"]);
  return { wide, rules, goal, sense: random.pick(["minimize", "maximize"]), profits: weights(7) };
}

export const DOMAIN = [-1, 0, 1, 2];

export const sums = defineProblem({
  name: "sums",
  model(model, { wide, rules, goal, sense, profits }) {
    const variables = wide.map((isWide, index) => model.variable(`x${index}`, DOMAIN[0], DOMAIN.at(-1), !isWide));
    rules.forEach((rule, index) => {
      const { coefficients, variables: scope } = rule;
      model.post(
        coefficients ? linear(`sum${index}`, coefficients, scope, rule) : allDifferent("apart", scope, "value"),
      );
    });
    if (goal === "some") model.distinguishing = [0, 1];
    if (goal === "sum") {
      const { constraint, objective } = linearObjective("profit", sense, profits, variables);
      model.post(constraint);
      model.objective = objective;
    }
    if (goal === "variable") {
      const total = model.variable("total", -99, 99, false);
      model.post(linear("total", [...profits, -1], [...variables, total], { min: 0, max: 0 }));
      model.optimize(sense, total);
    }
    return (values) => values.slice(0, variables.length);
  },
  check: ({ rules }, values) => rules.every((rule) => holds(rule, values)) ? undefined : "a rule is broken",
});

/** Does at random all that the kernel allows, and ends by searching the open nodes to the last. */
const wild = defineStrategy({
  name: "wild",
  async run(context) {
    const { random, domains, model } = context;
    const chance = (odds) => random.below(odds) === 0;
    const decide = () => {
      const variable = domains.openAt(random.below(domains.openCount));
      const relation = random.pick(["=", "=", "!=", "<=", ">"]);
      const values = domains.values(variable);
      return {
        variable,
        relation,
        value: random.pick(relation.endsWith("=") && relation !== "<=" ? values : values.slice(0, -1)),
      };
    };
    const probe = () => {
      if (domains.openCount > 0) context.probe(decide(), () => chance(3) && probe());
    };
    const brancher = () => {
      while (chance(6)) probe();
      return chance(15) ? null : { ...decide(), guided: chance(3), committed: chance(10) };
    };
    const pass = () => random.pick(["both", "both", "both", "both", "left", "right"]);
    let open = [context.root];
    for (let round = 0; open.length > 0; round++) {
      const failBound = 1 + random.below(6);
      if (round < 6 && chance(2)) {
        const objectiveBound = model.objective && chance(2) ? random.below(60) / 2 - 15 : undefined;
        await context.search({ brancher, failBound, objectiveBound, passes: [pass, 1, pass].slice(random.below(3)) });
        continue;
      }
      const [node] = open.splice(random.below(open.length), 1);
      open = open.concat(await context.expand(node, { brancher, failBound, pass: chance(2) ? pass : undefined }));
    }
  },
});

export const plugins = [sums, wild];

const short = { initRuns: 2, eliteSize: 2, initFails: 2, failBound: 2, neighbourhoodFails: 2, proofShare: 0.5 };
const namesOf = (kind) => registryWith(plugins).all(kind).map(({ name }) => name);

/** Every strategy and traversal, and the options that change what the kernel is asked, with and without learning. */
export const settings = [
  ...namesOf("strategy").map((strategy) => ({ strategy })),
  ...namesOf("traversal").map((backtrack) => ({ strategy: "mpcs", backtrack })),
  { strategy: "wild" },
  { strategy: "mpcs", backtrack: "lds", bound: "global", score: "assigned-satisfied" },
  { strategy: "mpcs", elitePolicy: ["tolerant", "reseed"], patience: 2, score: "graded" },
  { strategy: "restart", varOrder: "impact", valueOrder: "impact" },
  { strategy: "lds", failLimit: 7 },
].flatMap((setting) => [setting, { ...setting, learn: true, nogoodLimit: 4 }]).concat(
  { strategy: "mpcs", constraint: ["nogoods"] },
  { strategy: "wild", constraint: ["nogoods"] },
);

/** A trace that is no file. */
export const traceOf = (header, events) => ({ header, batches: () => [events].values() });

/** Runs `instance`, and gives the result and the events as a reader of the trace would get them. */
export async function runOf(instance, setting, seed) {
  const solutions = instance.goal === "all" || instance.goal === "some" ? 0 : undefined;
  const run = await prepare({ problem: "sums", seed, solutions, ...short, ...setting }, { plugins, instance });
  const encoder = new Encoder();
  const live = [];
  run.events.all.subscribe((event) => {
    encoder.add(event);
    live.push(event);
  });
  const result = await run.start();
  const header = JSON.parse(JSON.stringify(headerOf(run)));
  return { result, header, live, events: new Decoder(header).decode(encoder.take()) };
}
