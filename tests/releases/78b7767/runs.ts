const QUEENS = "solve queens --plugin plugins.ts";
const RESTARTS = "--fail-bound 1 --init-runs 0";

/** Commands, with fields of their JSON and the plugins that must have run. Six queens can be placed in four ways. */
export default [
  {
    line: `${QUEENS} --strategy chron --solutions 0 --var-order any-open --value-order low-half --observer counter`,
    gives: { solutionCount: 4, exhausted: true },
    ran: ["any-open", "low-half", "counter"],
  },
  {
    line: `${QUEENS} --strategy chron --solutions 0 --constraint ascending`,
    gives: { solutionCount: 2 },
    ran: ["ascending"],
  },
  { line: `${QUEENS} --size 3 --strategy deepest --growth 2`, gives: { status: "unsatisfiable" }, ran: ["deepest"] },
  {
    line: `${QUEENS} --strategy pooled --fail-bound 1 --score depth`,
    gives: { status: "solved" },
    ran: ["pooled", "depth"],
  },
  { line: `${QUEENS} --strategy variant ${RESTARTS} --backtrack lds`, gives: { status: "solved" }, ran: ["variant"] },
  {
    line: `${QUEENS} --strategy mpcs --init-runs 0 --elite-policy lazy-tolerant --fail-sequence doubled`,
    gives: { status: "solved" },
    ran: ["lazy-tolerant", "doubled"],
  },
  { line: `${QUEENS} --strategy chron --workers 2`, gives: { status: "solved" } },
  {
    line:
      "solve magic --order 3 --plugin names.ts --strategy hbfs --var-order vsids --learn 5 --from 7 --capacity --trace t",
    gives: { status: "solved" },
    ran: ["vsids", "hbfs 5 7 true dds polish", "bound,nogood,probe,open,walk"],
  },
  { line: "replay t --verify", gives: { status: "solved" } },
  { line: "analyze t", gives: { status: "solved" } },
  { line: "solve magic --order 3 --plugin names.ts --strategy mpcs --backtrack lds", gives: { status: "solved" } },
];
