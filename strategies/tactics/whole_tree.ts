import { defineTactic } from "../engine/tactic.ts";

const FIRST_FAILS = 200;

export const wholeTree = defineTactic({
  name: "whole-tree",
  description: "ever longer unguided searches by the run's own orders, one of which ends in a proof",
  create(context) {
    let failBound = FIRST_FAILS / 2;
    return {
      aim: "proving",
      // As each attempt is as long as all before it, little is lost on those that fall short.
      turn: async () => context.offer((await context.search({ failBound: failBound *= 2 })).found),
    };
  },
});
