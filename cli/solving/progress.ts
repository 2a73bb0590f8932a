import type { EliteEvent, Portfolio, Run } from "../../mod.ts";
import { boundAsUsersKnowIt } from "../../runner/check_solution.ts";
import { primalGap } from "../../traces/analysis/primal_gap.ts";

const REDRAW_MILLISECONDS = 200;

/** How far the best solution may be from the optimum. A gap that rounds to nothing is still not a proof. */
export function gapInWords(objective: number | null, bound: number | null): string | null {
  if (objective === null || bound === null) return null;
  const percent = 100 * primalGap(objective, bound);
  return percent > 0 && percent < 0.01 ? "under 0.01%" : `${percent.toFixed(2)}%`;
}

/** Keeps one line up to date through `draw`, until the function that it returns blanks it. It hears no frequent event. */
export function showProgress(run: Run, draw: (line: string) => void): () => void {
  const { events, counts, bound: modelBound } = run.contextFor("the progress line");
  let best: number | null = null;
  run.onSolution(({ objective }) => best = objective);
  const scores: number[] = [];
  let last = { time: performance.now(), fails: 0 };
  const timer = setInterval(() => {
    const { fails, restarts } = counts();
    const time = performance.now();
    const rate = Math.round(1000 * (fails - last.fails) / (time - last.time));
    last = { time, fails };
    const bound = boundAsUsersKnowIt(run.problem, run.instance, modelBound());
    const known = Object.entries({ best, bound, gap: gapInWords(best, bound), elites: scores.join(" ") || null })
      .flatMap(([name, value]) => value === null ? [] : `  ${name} ${value}`).join("");
    draw(`${fails.toLocaleString("en")} fails  ${rate.toLocaleString("en")} fails/s  ${restarts} restarts${known}`);
  }, REDRAW_MILLISECONDS);
  events.on<EliteEvent>("elite").subscribe(({ slot, score }) => scores[slot] = score);
  return () => {
    clearInterval(timer);
    draw("");
  };
}

/** The same for a portfolio, whose workers report only their solutions. */
export function showRace({ solutions }: Portfolio, draw: (line: string) => void): void {
  draw("searching");
  solutions.subscribe({ next: ({ objective }) => draw(`best so far ${objective ?? ""}`), complete: () => draw("") });
}
