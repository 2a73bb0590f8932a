// One run of another solver, from its FlatZinc to its row.
import type { Solver } from "../format.ts";
import { failure, type Outcome, type Request, type Signal } from "../workers/messages.ts";
import { Answers } from "./answers.ts";
import { checkSolution, COMPLETION_SECONDS } from "./check.ts";
import type { ExternalFlat } from "./flat.ts";
import { inProcess, inWebAssembly } from "./hosts.ts";

// How long a solver that was told its time limit may take to wind up.
const GRACE_FACTOR = 1.1;
const GRACE_SECONDS = 2;
const LONGEST_TIMER = 2 ** 31 - 1;

export async function runExternal(
  { cell: { options }, seed, memoryLimit, flattenLimit }: Request,
  solver: Solver,
  flat: ExternalFlat,
  tell: (signal: Signal) => void,
): Promise<Outcome> {
  const timeLimit = Number(options.timeLimit);
  const knowsLimit = solver.stdFlags.includes("-t");
  const answers = new Answers(flat.goal);
  const stop = new AbortController();
  let started = 0;
  let timer;
  const elapsed = () => Number(((performance.now() - started) / 1000).toFixed(6));
  const crash = await (solver.host === "webassembly" ? inWebAssembly : inProcess)({
    command: [
      ...solver.command,
      ...flagsFor(solver, flat, seed, timeLimit),
      ...options.externalFlags as string[] ?? [],
    ],
    flatZinc: flat.text,
    memoryLimit,
    signal: stop.signal,
    onStart() {
      started = performance.now();
      timer = setTimeout(
        () => stop.abort(),
        Math.min(LONGEST_TIMER, 1000 * (knowsLimit ? GRACE_FACTOR * timeLimit + GRACE_SECONDS : timeLimit)),
      );
    },
    onLine: (line) => answers.take(line, elapsed()),
  });
  clearTimeout(timer);
  const { best, proof, statistics } = answers;
  const isSatisfied = best && !flat.goal;
  const fault = crash ?? answers.fault;
  // An early crash must not lower a mean time.
  const seconds = isSatisfied ? best.seconds : proof?.seconds ?? Math.max(elapsed(), fault ? timeLimit : 0);
  if (fault && !best && !proof) return failure(fault);

  // Two flattenings at most, and two searches.
  tell({ secondsLeft: 2 * (flattenLimit + COMPLETION_SECONDS) });
  const verdict = best && await checkSolution(options, flat, best, flattenLimit);
  if (verdict?.check === "failed") return { ...failure(verdict.cause), check: verdict.check };
  const remarks = [
    fault,
    stop.signal.aborted && knowsLimit && `it overran its time limit of ${timeLimit} s, and was stopped`,
    verdict?.check === "unknown" && `its solution could not be checked: ${verdict.cause}`,
  ].filter(Boolean);
  // What a solver counted before it was stopped is not its whole effort.
  const counted = (key: string) => crash || stop.signal.aborted ? undefined : statistics.get(key);
  return {
    status: isSatisfied ? "solved" : proof?.status ?? (best ? "feasible" : "limit"),
    seconds,
    fails: counted("failures"),
    choices: counted("nodes"),
    restarts: counted("restarts"),
    check: verdict?.check,
    ...!isSatisfied && !proof && !fault && (stop.signal.aborted || seconds >= timeLimit) && { limitReached: "time" },
    ...remarks.length > 0 && { error: remarks.join("; ") },
    ...flat.goal && {
      sense: flat.goal.sense,
      objective: best?.objective,
      bound: proof?.status === "optimal" ? best?.objective : undefined,
      progress: answers.progress,
    },
  };
}

/** Those of MiniZinc's standard flags that the solver takes: for each better solution, statistics, seed and time. */
function flagsFor({ stdFlags }: Solver, { goal }: ExternalFlat, seed: number, timeLimit: number): string[] {
  const everySolution = stdFlags.includes("-a") ? "-a" : "-i";
  const wanted = [[goal ? everySolution : ""], ["-s"], ["-r", `${seed}`], ["-t", `${Math.ceil(1000 * timeLimit)}`]];
  return wanted.filter(([flag]) => stdFlags.includes(flag)).flat();
}
