// Gay, Hartert, Lecoutre and Schaus, "Conflict ordering search for scheduling problems", CP 2015.
import { defineVariableOrder, variableOrders } from "../../core/mod.ts";
import { baseOrderOption } from "./base_order.ts";

export const conflictOrdering = defineVariableOrder({
  name: "conflict-ordering",
  description: "the open variable on which a branch failed most recently",
  options: baseOrderOption,
  create({ domains, events, use }, { baseOrder }) {
    const base = use(variableOrders, baseOrder);
    const lastFailOf = new Float64Array(domains.variableCount);
    let lastTried = -1;
    events.on("choice", "fail", "restart").subscribe((event) => {
      if (event.type !== "fail") lastTried = event.type === "choice" ? event.variable : -1;
      else if (lastTried >= 0) lastFailOf[lastTried] = event.count;
    });
    return (guide) => {
      let latest = domains.openAt(0);
      for (let index = 1, open = domains.openCount; index < open; index++) {
        if (lastFailOf[domains.openAt(index)] > lastFailOf[latest]) latest = domains.openAt(index);
      }
      return lastFailOf[latest] > 0 ? latest : base(guide);
    };
  },
});
