// Random questions about the random models of the learning tests, and their answers by plain enumeration.
import { openSolver, Random, record, Trace } from "../../mod.ts";
import { randomModel } from "../learning/random_models.ts";
import { scratch } from "../traces/recording.ts";

const TESTS = {
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

export const holds = (values) => ({ variable, relation, value }) => TESTS[relation](values[variable], value);

/** Facts about the six integers and five Booleans of a random model. */
export function randomFacts(model, random: Random, count) {
  return Array.from({ length: count }, () => {
    const variable = random.below(11);
    const { min, max, enumerable } = model.variables[variable];
    const relation = random.pick(Object.keys(TESTS));
    const value = relation === "!=" && !enumerable ? random.pick([min, max]) : min + random.below(max - min + 1);
    return { variable, relation, value };
  });
}

/** A solver for a random model. If it `isRecorded`, `trace` opens its trace once it is closed. */
export async function solverFor(seed, sense, options, { plugins = [], isRecorded = false, level = "full" } = {}) {
  const file = `${scratch}/${crypto.randomUUID()}`;
  const solver = await openSolver({ problem: "random-model", seed, ...options }, {
    plugins: [randomModel, ...plugins],
    instance: { seed, sense },
    onPrepared: (run) => isRecorded && record(run, file, { level }),
  });
  return { solver, trace: () => new Trace(file) };
}
