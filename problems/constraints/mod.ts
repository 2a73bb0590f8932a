/**
 * Constraints for problem plugins.
 * @module
 */
export { allDifferent } from "./all_different.ts";
export { linear, linearObjective, type SumRange } from "./linear.ts";
