import { cumulative } from "../../../constraints/scheduling/cumulative.ts";
import { disjunctive } from "../../../constraints/scheduling/disjunctive.ts";
import type { Term } from "../program.ts";
import { define, type Numbers, type Terms } from "./mod.ts";

define(
  "multipoint_disjunctive",
  (poster, starts: Terms, durations: Numbers) => poster.post(disjunctive(poster.name, poster.all(starts), durations)),
);

define("fzn_cumulative", (poster, starts: Terms, durations: Terms, demands: Terms, capacity: Term) => {
  const tasks = starts.map((start, task) => (
    { start: poster.one(start), duration: poster.one(durations[task]), demand: poster.one(demands[task]) }
  ));
  poster.post(cumulative(poster.name, tasks, poster.one(capacity)));
});
