// Lecoutre, Sais, Tabary and Vidal, "Reasoning from last conflict(s) in constraint programming", AIJ 2009.
import { z } from "zod";
import { defineVariableOrder, variableOrders } from "../../core/mod.ts";
import { baseOrderOption } from "./base_order.ts";
import { eligibility } from "./eligible.ts";

const NONE = -1;

export const lastConflict = defineVariableOrder({
  name: "last-conflict",
  description: "the variable whose assignment failed last, until it gets a value that holds",
  options: baseOrderOption.extend({
    conflictVariables: z.int().min(1).default(2).describe("the most variables that are tested together"),
  }),
  create(context, { baseOrder, conflictVariables }) {
    const base = context.use(variableOrders, baseOrder);
    const isEligible = eligibility(context);
    const tested: number[] = [];
    let lastTried = NONE;
    // The latest variable that the search has backtracked to: the culprit, if the tested ones can now be assigned.
    let culprit = NONE;
    context.events.on("choice", "fail", "restart").subscribe((event) => {
      if (event.type === "restart") [tested.length, lastTried, culprit] = [0, NONE, NONE];
      else if (event.type === "fail") {
        if (tested.length === 0 && lastTried !== NONE) tested.push(lastTried);
      } else if (event.branch === "left") lastTried = event.variable;
      else if (tested.length > 0 && !tested.includes(event.variable)) culprit = event.variable;
    });
    return (guide) => {
      const waiting = tested.find(isEligible);
      if (waiting !== undefined) return waiting;
      const next = culprit;
      culprit = NONE;
      if (next !== NONE && tested.length < conflictVariables && isEligible(next)) {
        tested.push(next);
        return next;
      }
      tested.length = 0;
      return base(guide);
    };
  },
});
