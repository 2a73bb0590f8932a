const BENCH = "solve bench --plugin plugins.ts";
const BEST = { status: "optimal", objective: 10, bound: 10 };

/** Commands, with fields of their JSON and the plugins that must have run. */
export default [
  { line: `${BENCH} --strategy relink --improver swaps`, gives: BEST, ran: ["swaps", "warnings"] },
  { line: `${BENCH} --strategy best-first --value-order probing`, gives: BEST, ran: ["best-first", "probing"] },
  { line: `${BENCH} --strategy borrower`, gives: BEST, ran: ["borrower"] },
  { line: `${BENCH} --strategy mpcs --init-runs 0 --backtrack deepening`, gives: BEST, ran: ["deepening"] },
  {
    line:
      `${BENCH} --strategy free --learn --constraint rules --observer listener --nogood-policy short --nogood-limit 10`,
    gives: BEST,
    ran: ["explain", "clauses", "nogoods", "listener 10", "short"],
  },
  {
    line:
      "solve magic --order 3 --plugin names.ts --strategy cores --share 5 --work-limit no --without-tactic --trace t",
    gives: { status: "solved" },
    ran: ["cores 5 no true dive random", "tactic,turn,core,share,limit"],
  },
  { line: "replay t --verify", gives: { status: "solved" } },
  { line: "analyze t", gives: { status: "solved" } },
  { line: `${BENCH} --plugin names.ts --strategy lns --proof-share 0.5`, gives: BEST },
];
