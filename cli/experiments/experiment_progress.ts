import type { Job, Row } from "../../experiments/format.ts";
import { overwriteLine, warn } from "../process/output.ts";

const REDRAW_MILLISECONDS = 500;
const LOG_MILLISECONDS = 30_000;
const FAILURES_SHOWN = 5;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Shows how far an experiment is: on one line of a terminal, or as a line in a log now and then. */
export class ExperimentProgress implements Disposable {
  readonly #isTerminal = Deno.stderr.isTerminal();
  readonly #start = performance.now();
  readonly #timer = setInterval(() => this.#show(), this.#isTerminal ? REDRAW_MILLISECONDS : LOG_MILLISECONDS);
  #made = 0;
  #failed = 0;

  /** `earlier` of the `total` runs were made by another command. */
  constructor(private earlier: number, private readonly total: number) {}

  /** Counts one more run that another command made. */
  skip(): void {
    this.earlier++;
  }

  add({ cell, seed }: Job, { status, error }: Row): void {
    this.#made++;
    if (status === "failed" && this.#failed++ < FAILURES_SHOWN) {
      this.say(`failed: ${cell.instance} under ${cell.config}, seed ${seed}: ${error}`);
    }
  }

  say(text: string): void {
    if (this.#isTerminal) overwriteLine("");
    warn(text);
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
    if (this.#isTerminal) overwriteLine("");
  }

  #show(): void {
    const done = this.earlier + this.#made;
    const spent = (performance.now() - this.#start) / 1000;
    const parts = [
      `${done} of ${this.total} runs`,
      this.#failed > 0 && `${this.#failed} failed`,
      `${duration(spent)} spent`,
      this.#made > 0 && `about ${duration(spent / this.#made * (this.total - done))} left`,
    ];
    (this.#isTerminal ? overwriteLine : warn)(parts.filter(Boolean).join(", "));
  }
}
