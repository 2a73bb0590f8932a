import type { Plugin } from "../core/mod.ts";
import { chron } from "./chron.ts";
import { fixed, geometric, linear, luby, poly } from "./fail_sequences.ts";
import { lds } from "./lds.ts";
import { mpcs } from "./mpcs.ts";
import { restart } from "./restart.ts";
import { assigned, assignedSatisfied } from "./scores.ts";
import { maxValue, minValue, modelValueOrder, randomValue } from "./value_orders/simple.ts";
import { minDomain } from "./variable_orders/min_domain.ts";
import { inputOrder, modelVariableOrder } from "./variable_orders/simple.ts";

export const builtInStrategies: readonly Plugin[] = [
  ...[chron, lds, restart, mpcs],
  ...[minDomain, inputOrder, modelVariableOrder],
  ...[randomValue, minValue, maxValue, modelValueOrder],
  ...[poly, luby, geometric, linear, fixed],
  ...[assigned, assignedSatisfied],
];
