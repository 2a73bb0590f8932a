import type { EliteEvent, PluginContext, Portfolio } from "../mod.ts";

const REDRAW_MILLISECONDS = 200;

/** Keeps one line up to date through `draw`, and blanks it at the end. It listens to no frequent event. */
export function showProgress({ events, counts }: PluginContext, draw: (line: string) => void): void {
  const scores: number[] = [];
  let last = { time: performance.now(), fails: 0 };
  const timer = setInterval(() => {
    const { fails, restarts } = counts();
    const time = performance.now();
    const rate = Math.round(1000 * (fails - last.fails) / (time - last.time));
    last = { time, fails };
    const elites = scores.length > 0 ? `  elites ${scores.join(" ")}` : "";
    draw(`${fails.toLocaleString("en")} fails  ${rate.toLocaleString("en")} fails/s  ${restarts} restarts${elites}`);
  }, REDRAW_MILLISECONDS);
  events.on<EliteEvent>("elite").subscribe({
    next: ({ slot, score }) => scores[slot] = score,
    complete() {
      clearInterval(timer);
      draw("");
    },
  });
}

/** The same for a portfolio, whose workers report only their solutions. */
export function showRace({ solutions }: Portfolio, draw: (line: string) => void): void {
  draw("searching");
  solutions.subscribe({ next: ({ objective }) => draw(`best so far ${objective ?? ""}`), complete: () => draw("") });
}
