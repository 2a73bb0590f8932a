import { nodeView } from "../../explorer/node_view.ts";
import { analyzeTrace, defineEngine, defineVariableOrder, solve } from "../../mod.ts";
import { assert } from "../assert.ts";
import { indexed } from "../explorer/indexing.ts";
import { cover, leastCover } from "./covers.ts";

const mixed = defineEngine({ name: "mixed", tactics: [{ tactic: "core-guided", share: 4 }, "model", "neighbourhood"] });
const options = { problem: "cover", strategy: "mixed", learn: true, seed: 1, failLimit: 2000 };

Deno.test("the explorer finds each dead end again after variables were defined, and names them", async () => {
  const environment = { plugins: [cover, mixed], instance: { seed: 3, sense: "minimize", size: 40 } };
  const { index, events, revisitor } = await indexed(options, environment);
  const first = events.findIndex(({ type }) => type === "rewrite");
  const deadEnds = [...events.keys()].filter((at) => at > first && events[at].type === "wipeout");
  assert.ok(first > 0 && deadEnds.length > 10);
  const views = deadEnds.slice(0, 30).map((event) => {
    assert.ok(revisitor.visit(index.nodeAt(event)).why?.failure, `event ${event}`);
    return JSON.stringify(nodeView(index, revisitor, index.nodeAt(event)));
  }).join();
  assert.match(views, /core\[\d+\]/);
  assert.doesNotMatch(views, /undefined/);
  assert.doesNotMatch(JSON.stringify(await analyzeTrace(index.trace)), /undefined/);
});

Deno.test("every order, and one that follows the choices it hears, works beside defined variables", async () => {
  const echo = defineVariableOrder({
    name: "echo",
    create({ events, domains, model }) {
      let latest = 0;
      events.on("choice").subscribe(({ variable }) =>
        latest = model.variables[variable].name.startsWith("core") ? variable : latest
      );
      return () => domains.isAssigned(latest) ? domains.openAt(0) : latest;
    },
  });
  const orders = [
    "echo",
    "last-conflict",
    "conflict-ordering",
    "conflict-history",
    "vsids",
    "impact",
    "activity",
    "pick",
    "weighted-degree",
  ];
  for (const [seed, varOrder] of orders.entries()) {
    const instance = { seed, sense: "minimize", size: 13 };
    const valueOrder = ["impact", "activity", "bound-impact"][seed % 3];
    const { objective } = await solve({ ...options, varOrder, valueOrder }, {
      plugins: [cover, mixed, echo],
      instance,
    });
    assert.equal(objective, leastCover(instance), varOrder);
  }
});
