import { type Config, costSign, type EventStream, type Plugin, type Strategy } from "../core/mod.ts";
import type { Result, Run } from "../runner/run.ts";
import { prepare } from "../runner/solve.ts";
import type { Case } from "./cases.ts";
import { puzzleProblem } from "./puzzle.ts";
import { type Fault, thrown } from "./verdict.ts";

// The hardest puzzle has 1,440 leaves: most strategies prove it within a fraction of this.
const FAILS_FOR_AN_ANSWER = 200_000;
const FAILS_WATCHED = 200;
const IDLE_SEARCHES = 1000;
const IDLE_CHOICES = 1_000_000;
const SEARCH_WATCH_SECONDS = 0.1;

/** A strategy with all that it needs to run. */
export interface Candidate {
  readonly strategy: Strategy & Plugin;
  readonly plugins: readonly Plugin[];
  readonly options: Config;
  readonly patience: number;
}

/** Carries a fault out of a run. */
class Breach extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** The first promise that the strategy breaks on a case, if any. */
export async function faultOn(candidate: Candidate, known: Case, seed: number): Promise<Fault | undefined> {
  const run: Runner = (failLimit, watch) => runOnce(candidate, known, { seed, failLimit }, watch);
  try {
    return await wrongAnswer(run, known, candidate.strategy.complete ?? false) ?? await divergence(run) ??
      await overrun(run);
  } catch (error) {
    return error instanceof Breach ? error.fault : thrown(error);
  }
}

/** Prepares a run, so that a wrong option is refused as such and not taken for the strategy's fault. */
export function prepareOn(
  candidate: Candidate,
  known: Case,
  settings: Config = {},
  signal?: AbortSignal,
): Promise<Run> {
  // Another name lets a built-in strategy be wrapped like any other.
  const strategy = { ...candidate.strategy, name: `${candidate.strategy.name}-under-test` };
  return prepare(
    { ...candidate.options, ...settings, ...known.options, strategy: strategy.name },
    { plugins: [...candidate.plugins, puzzleProblem, strategy], instance: known.instance, signal },
  );
}

type Watcher = (run: Run, interrupt: () => void) => void;
type Runner = (failLimit: number, watch?: Watcher) => Promise<Result>;

async function wrongAnswer(run: Runner, known: Case, complete: boolean): Promise<Fault | undefined> {
  const found: string[] = [];
  let growth = { lastRecordAt: 0 };
  let sign = 1;
  const unexpanded = new Set<number | undefined>();
  const result = await run(complete ? FAILS_FOR_AN_ANSWER : 10 * FAILS_WATCHED, ({ events, model }) => {
    events.on("solution").subscribe(({ values }) => found.push(values.join(", ")));
    events.on("open").subscribe(({ number }) => unexpanded.add(number));
    events.on("restart").subscribe(({ from }) => unexpanded.delete(from));
    growth = watchGrowth(events);
    sign = costSign(model.objective);
  });
  const message = falseClaimIn(result, found, sign, known);
  if (message) return { property: "sound", message };
  const { status, exhausted, stats } = result;
  if (!complete || exhausted || (known.count === undefined && status === "solved")) return;
  const gaveUp = stats.fails < FAILS_FOR_AN_ANSWER;
  // Searches that still get longer reach a proof in the end, however slowly.
  if (!gaveUp && growth.lastRecordAt > FAILS_FOR_AN_ANSWER / 4) return;
  const ending = gaveUp ? "gave up" : "had no answer, and searches that no longer grew,";
  const dropped = gaveUp && unexpanded.size > 0 ? `, and never expanded open node ${[...unexpanded][0]}` : "";
  return {
    property: "complete",
    message: `it says that it is complete, but ${ending} after ${stats.fails} fails${dropped}`,
  };
}

/** `sign` turns objective values so that less is better. */
function falseClaimIn(result: Result, found: readonly string[], sign: number, known: Case): string | undefined {
  const { status, objective, bound, exhausted, solutionCount } = result;
  const { witness, optimum, count, solutions } = known;
  const unseen = new Set(solutions ?? found);
  const stray = found.find((solution) => !unseen.delete(solution));
  if (stray) return `it gave (${stray}), which is no solution or was given before`;
  if (status === "unsatisfiable" && witness) return `it ended unsatisfiable, yet ${witness} is a solution`;
  if (status === "optimal" && objective !== optimum) return `it called ${objective} optimal, yet ${witness} is better`;
  if (typeof bound === "number" && optimum !== null && sign * bound > sign * optimum) {
    return `it gave ${bound} as a bound, yet ${witness} is better`;
  }
  if (count !== undefined && exhausted && solutionCount !== count) {
    const missed = unseen.size > 0 ? `(${[...unseen][0]})` : `${count - solutionCount} of ${count}`;
    return `it claimed to have all solutions, yet missed ${missed}`;
  }
}

/** Follows the fail count at which a search of the main phase was last longer than all before it. */
function watchGrowth(events: EventStream): { lastRecordAt: number } {
  const growth = { lastRecordAt: 0 };
  let [total, record, isMain] = [0, 0, true];
  events.on("restart").subscribe(({ phase }) => isMain = phase === "main");
  events.on("searchEnd").subscribe(({ fails }) => {
    total += fails;
    if (isMain && fails > record) [record, growth.lastRecordAt] = [fails, total];
  });
  return growth;
}

async function divergence(run: Runner): Promise<Fault | undefined> {
  const logs: string[][] = [[], []];
  const results = [];
  for (const log of logs) {
    results.push(
      await run(FAILS_WATCHED, ({ events }) => events.all.subscribe((one) => log.push(JSON.stringify(one)))),
    );
  }
  const index = logs[0].findIndex((event, place) => event !== logs[1][place]);
  if (index >= 0) {
    const message = `two runs with one seed differ at event ${index}: ${logs[0][index]}, then ${logs[1][index]}`;
    return { property: "repeatable", message };
  }
  const gist = ({ solution, stats }: Result) => `${stats.choices} choices, ${stats.fails} fails, solution ${solution}`;
  const [watched, unwatched] = [gist(results[0]), gist(await run(FAILS_WATCHED))];
  if (watched !== unwatched) return { property: "repeatable", message: `watched: ${watched}; unwatched: ${unwatched}` };
}

// The kernel counts the fails, so what is left to a strategy is to return when it is stopped, which `runOnce` demands.
async function overrun(run: Runner): Promise<Fault | undefined> {
  const { stats } = await run(1);
  if (stats.fails > 1) return { property: "limits", message: `it took ${stats.fails} fails under a limit of 1` };
  await run(FAILS_WATCHED, ({ events }, interrupt) => events.on("choice").subscribe(interrupt));
}

/** Runs the strategy, but abandons one that searches or waits for ever. */
async function runOnce(candidate: Candidate, known: Case, settings: Config, watch?: Watcher): Promise<Result> {
  const { strategy, patience } = candidate;
  const { promise: abandoned, reject } = Promise.withResolvers<never>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  const controller = new AbortController();
  const abandon = (message: string) => {
    reject(new Breach({ property: "limits", message }));
    controller.abort();
    return new Promise<never>(() => {});
  };
  const after = (seconds: number, then: () => void) => {
    clearTimeout(timer);
    if (!isOver) timer = setTimeout(then, 1000 * seconds);
  };
  const wait = () => after(patience, () => abandon(`it neither searched nor returned for ${patience} s`));
  const guarded: Strategy["run"] = (context, options) => {
    let [fails, idleSearches] = [0, 0];
    const watchSearch = (before = context.counts()) =>
      after(SEARCH_WATCH_SECONDS, () => {
        const now = context.counts();
        if (now.fails > before.fails) watchSearch(now);
        else if (now.choices < before.choices + IDLE_CHOICES) watchSearch(before);
        else abandon(`one search took ${IDLE_CHOICES} branches without a dead end, so no fail limit stops it`);
      });
    const guard = <Outcome>(search: () => Promise<Outcome>): Promise<Outcome> => {
      idleSearches = context.counts().fails > fails ? 0 : idleSearches + 1;
      fails = context.counts().fails;
      if (idleSearches > IDLE_SEARCHES) {
        const idle = context.finished ? "after the run was over" : "that met no dead end, so no fail limit stops it";
        return abandon(`it asked for ${IDLE_SEARCHES} searches ${idle}`);
      }
      const searching = search();
      watchSearch();
      searching.then(wait, wait);
      return searching;
    };
    const paths = new Set<string>();
    const { search, expand } = context;
    context.search = (request) => guard(() => search(request));
    context.expand = (node, request) => {
      // A tree has only so many paths, so expanding one for the first time is progress even without a dead end.
      if (!context.finished && paths.size < paths.add(JSON.stringify(node.path())).size) idleSearches = 0;
      return guard(() => expand(node, request));
    };
    wait();
    return strategy.run(context, options);
  };
  const run = await prepareOn(
    { ...candidate, strategy: { ...strategy, run: guarded } },
    known,
    settings,
    controller.signal,
  );
  watch?.(run, () => controller.abort());
  try {
    return await Promise.race([run.start(), abandoned]);
  } finally {
    isOver = true;
    clearTimeout(timer);
  }
}
