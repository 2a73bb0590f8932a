import type { NoteEvent, PluginContext } from "../../core/mod.ts";
import type { Knapsack } from "./instance.ts";

/** Notes which constraints each dead end breaks, and how far the profit of the items taken falls short of the target. */
export function noteDeadEnds({ events, domains, model }: PluginContext, knapsack: Knapsack): void {
  const { profits, profitDecimals, weights, capacities, target } = knapsack;
  if (!events.wanted("note")) return;
  const least = (amounts: readonly number[]) =>
    amounts.reduce((sum, amount, item) => sum + amount * domains.min(item), 0);
  events.on("wipeout").subscribe(() => {
    const labels = weights.flatMap((row, index) =>
      least(row) > capacities[index] ? `breaks capacity[${index + 1}]` : []
    );
    const measures: Record<string, number> = {};
    if (target !== null && !model.objective) {
      const most = profits.reduce((sum, profit, item) => sum + profit * domains.max(item), 0);
      if (least(profits) > target || most < target) labels.push("breaks profit");
      measures.profitGap = (target - least(profits)) / 10 ** profitDecimals;
    }
    events.emit<NoteEvent>({ type: "note", subject: "dead end", labels, measures }, "common");
  });
}
