// Two ways in which a search can creep across a wide domain, one value at a time, and the cure for each. Both cures only
// choose other choice points, so the search stays complete.
import { type Branch, costSign, definePace, type Pace, type PluginContext } from "../core/mod.ts";
import { type VariableDeclaration, WIDEST_ENUMERABLE } from "../core/mod.ts";

// A variable creeps if it is branched on again with less than a thousandth of its values gone. This many such steps are
// enough to tell.
const SMALL_STEP = 0.001;
const SMALL_STEPS = 200;
// So few values are soon tried.
const NARROWEST_SPLIT = 16;

// The objective creeps if this many solutions in a row gain less than a hundredth of what may be left to gain.
const WINDOW = 100;
const WINDOWS_LEFT = 100;

// A solution that took fewer fails than this came easily. Until the objective is seen to creep, little is risked on it.
const EASY_FAILS = 20;
const EASY_FAILS_IF_CREEPING = 1000;
const GROWTH = 1.5;
const SHRINKING = 4;

export const patient = definePace({
  name: "patient",
  description: "halves a wide domain, or asks for larger gains, once the search is seen to creep",
  create: (context) => ({ split: halving(context), stride: striding(context, false) }),
});

export const eager = definePace({
  name: "eager",
  description: "the same, but asks for larger gains from the first solutions on",
  create: (context) => ({ split: halving(context), stride: striding(context, true) }),
});

export const noPace = definePace({
  name: "none",
  description: "leaves every decision to the orders",
  create: () => ({}),
});

/** Where values are refuted one by one, it takes instead the half of the domain that holds the chosen value. */
function halving({ model, domains }: PluginContext): Pace["split"] {
  const isWide = ({ min, max }: VariableDeclaration) => max - min >= WIDEST_ENUMERABLE;
  if (!model.variables.some(isWide)) return undefined;
  const lastSizes = new Float64Array(model.variables.length);
  let smallSteps = 0;
  return (variable, value) => {
    const size = domains.max(variable) - domains.min(variable) + 1;
    if (size <= NARROWEST_SPLIT || !isWide(model.variables[variable])) return undefined;
    if (smallSteps < SMALL_STEPS) {
      if (size < lastSizes[variable] && size > (1 - SMALL_STEP) * lastSizes[variable]) smallSteps++;
      lastSizes[variable] = size;
      return undefined;
    }
    const half = Math.floor((domains.min(variable) + domains.max(variable)) / 2);
    return { variable, relation: value <= half ? "<=" : ">", value: half };
  };
}

/** While solutions come easily, it first asks for a gain that grows with each of them. */
function striding({ model, domains, counts }: PluginContext, isEager: boolean): Pace["stride"] {
  const variable = model.objective?.variable;
  if (variable === undefined) return undefined;
  const { min, max } = model.variables[variable];
  if (!isEager && max - min < WINDOW * WINDOWS_LEFT) return undefined;

  // A cost is an objective value turned so that less is better.
  const sign = costSign(model.objective);
  const leastCost = () => sign > 0 ? domains.min(variable) : 0 - domains.max(variable);
  let floor = Infinity;
  let best = Infinity;
  let solutions = 0;
  let windowStart = 0;
  let isCreeping = false;
  let length = 1;
  let lastFail = 0;

  const easyFails = () => isCreeping ? EASY_FAILS_IF_CREEPING : EASY_FAILS;

  function noteSolution(cost: number): void {
    best = cost;
    if (solutions++ % WINDOW === 0) {
      isCreeping ||= solutions > 1 && best - floor > WINDOWS_LEFT * (windowStart - best);
      windowStart = best;
    }
    const { fails } = counts();
    length = (isEager || isCreeping) && fails - lastFail < easyFails() ? Math.min(length * GROWTH, best - floor) : 1;
    lastFail = fails;
  }

  return (bestObjective): Branch | undefined => {
    floor = Math.min(floor, leastCost());
    if (bestObjective !== null && sign * bestObjective < best) noteSolution(sign * bestObjective);
    if (length < 2) return undefined;
    const wanted = length / SHRINKING ** Math.floor((counts().fails - lastFail) / easyFails());
    if (wanted < 2) return void ([length, isCreeping] = [1, false]);
    const [least, most] = [leastCost(), sign > 0 ? domains.max(variable) : 0 - domains.min(variable)];
    let target = best - Math.floor(wanted);
    if (target < least) {
      // Half of what is left is as much as it pays to ask for. Splitting on would fix the objective, which is hard to meet.
      if (!isCreeping) length = Math.max(1, (best - least) / 2);
      if (!isCreeping || most - least <= NARROWEST_SPLIT) return undefined;
      target = Math.floor((least + most) / 2);
    }
    if (target >= most) return undefined;
    return sign > 0 ? { variable, relation: "<=", value: target } : { variable, relation: ">", value: -1 - target };
  };
}
