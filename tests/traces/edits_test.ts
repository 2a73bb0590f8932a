import { auditTrace, Random } from "../../mod.ts";
import { assert } from "../assert.ts";
import { assignments, holds } from "../puzzles.ts";
import { DOMAIN, plugins, randomInstance, runOf, settings, traceOf } from "./random_runs.ts";

const ROUNDS = Number(Deno.env.get("MULTIPOINT_TRACE_ROUNDS") ?? 1);
const EDITS_A_RUN = 30;

const KINDS = "start restart choice wipeout fail nogood forget backjump probe cutoff open bound solution candidate"
  .split(" ").concat("searchEnd", "end", "pool", "elite");

const WORDS = [
  ["=", "!=", "<=", ">", ">="],
  ["left", "right"],
  ["main", "initialisation"],
  ["solved", "exhausted", "bounded", "stopped"],
  ["solved", "optimal", "feasible", "unsatisfiable", "limit", "interrupted"],
  ["solution", "candidate"],
];

/** Another value of the same sort, which differs in one place. */
function altered(value, random, key) {
  if (value === null) return key === "last" ? { variable: 0, relation: "=", value: 0 } : random.below(4);
  if (typeof value === "boolean") return !value;
  if (typeof value === "number") return value + random.pick([-2, -1, 1, 2]);
  if (typeof value === "string") {
    if (key === "branches") return value === "left" ? "both" : "left";
    const words = (key === "status" ? WORDS[4] : WORDS.find((some) => some.includes(value))) ?? ["other"];
    return random.pick(words.filter((word) => word !== value));
  }
  if (Array.isArray(value) && (value.length === 0 || random.below(5) === 0)) return value.length ? value.slice(1) : [0];
  const member = random.pick(Object.keys(value));
  return Object.assign(structuredClone(value), { [member]: altered(value[member], random, member) });
}

/** Edits one event. Each kind of event is picked as often as another, or the choices would get nearly all. */
function edited(events, random) {
  const type = random.pick(KINDS.filter((kind) => events.some(({ type }) => type === kind)));
  const index = random.pick([...events.keys()].filter((at) => events[at].type === type));
  const event = events[index];
  const fields = Object.keys(event).filter((key) => key !== "type" || WORDS.at(-1).includes(type));
  const what = random.pick([...fields, "(dropped)", "(repeated)"]);
  const others = what === "(dropped)"
    ? []
    : what === "(repeated)"
    ? [event, event]
    : [{ ...event, [what]: altered(event[what], random, what) }];
  const field = what === "stats" && others[0].stats.work !== event.stats.work ? "work" : what;
  return { name: `${type} ${field}`, index, others, events: events.toSpliced(index, 1, ...others) };
}

// After these edits a trace may still tell of a run that could have been, or merely say less. No other may verify.
const MAY_STAY_TRUE = new RegExp(
  `^(${
    [
      "(choice|probe) (variable|relation|value)",
      "restart (failBound|phase|guide|objectiveBound|from|\\(dropped\\))",
      "searchEnd (work|rootBound)",
      "end work",
      "bound (bound|\\(dropped\\))",
      "forget (nogoods|\\(dropped\\))",
      "(nogood|probe) depth",
      "open \\(dropped\\)",
      // At the root, what follows then reads as one pass more or fewer.
      "(backjump|cutoff) \\(dropped\\)|(cutoff|candidate) \\(repeated\\)",
      "pool (size|\\(dropped\\)|\\(repeated\\))",
      "elite (search|slot|\\(dropped\\)|\\(repeated\\))",
      "searchEnd outcome",
      "end (status|\\(dropped\\))",
    ].join("|")
  })$`,
);

/** Holds what a verified trace says of its problem against brute force. */
function assertTrue(events, { proof }, { rules, goal, sense, profits }, truth, context) {
  const sign = sense === "maximize" ? -1 : 1;
  const costOf = (values) => sign * profits.reduce((sum, profit, variable) => sum + profit * values[variable], 0);
  const least = Math.min(...truth.map(costOf));
  const found = events.filter(({ type }) => type === "solution");
  for (const { values, objective } of found) {
    assert.ok(rules.every((rule) => holds(rule, values)), context);
    assert.ok(objective === null || sign * objective === costOf(values), context);
  }
  for (const { type, bound } of events) assert.ok(type !== "bound" || sign * bound <= least, context);
  const { status } = events.at(-1);
  if (status === "optimal" || status === "unsatisfiable") assert.ok(proof, context);
  if (!proof) return;
  const distinct = new Set(truth.map((values) => values.slice(0, goal === "some" ? 2 : undefined).join())).size;
  if (found.length > 0 && found[0].objective !== null) assert.equal(sign * found.at(-1).objective, least, context);
  else assert.equal(found.length, distinct, context);
}

const ALL_ASSIGNMENTS = [...assignments(Array(7).fill(DOMAIN))];
const sumOf = ({ variables, coefficients }, values) =>
  variables.reduce((sum, variable, term) => sum + coefficients[term] * values[variable], 0);
const truthOf = ({ rules }) =>
  ALL_ASSIGNMENTS.filter((values) =>
    sumOf(rules[1], values) === rules[1].min && rules.every((rule) => holds(rule, values))
  );

Deno.test("after one edit of one event, a trace is refused or all that it says is still true", async () => {
  const random = new Random(1, "edits");
  const refused = new Set();
  for (const setting of settings) {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const instance = randomInstance(random);
      const { header, events } = await runOf(instance, setting, seed);
      const truth = truthOf(instance);
      assertTrue(events, auditTrace(traceOf(header, events), plugins), instance, truth, JSON.stringify(setting));
      for (let round = 0; round < EDITS_A_RUN; round++) {
        const edit = edited(events, random);
        const verification = auditTrace(traceOf(header, edit.events), plugins);
        if (verification.fault) {
          refused.add(edit.name.split(" ")[0]);
          assert.ok(Number(/^event (\d+), /.exec(verification.fault)[1]) >= edit.index, verification.fault);
          continue;
        }
        const context = JSON.stringify([edit.name, edit.index, events[edit.index], edit.others, setting, instance]);
        assert.match(edit.name, MAY_STAY_TRUE, context);
        assertTrue(edit.events, verification, instance, truth, context);
      }
    }
  }
  assert.equal(refused.size, KINDS.length, [...refused].join());
});
