// The verdict on a whole run, from its episodes, and in words.
import type { Status } from "../../core/mod.ts";
import type { Episode, Moment, Stagnation } from "./analysis.ts";
import { counted } from "./counted.ts";
import { amountOf, dateOf, effortAt } from "./moments.ts";
import { effortIn, type Evidence, isAnswer, isEnough, isLong, type JudgedEpisode } from "./stagnation.ts";
import { signOfOptimum, type Spell, type Stretch, triesToJudge } from "./stagnation.ts";

/** The end of a run, as far as the verdict needs it. */
export interface Ending {
  readonly status: Status | null;
  /** Where the main loop began. */
  readonly main: Moment;
  readonly isInitialising: boolean;
  /** What the trace lacks for a verdict, if anything. */
  readonly lack?: "dates" | "work";
  /** When the best solution of an optimisation was found. */
  readonly bestAt?: Moment;
  /** The spell that the run ended in, which may be short. */
  readonly last: Evidence;
  readonly episodes: readonly JudgedEpisode[];
}

/** The episode that makes a run stagnant, if one does. */
function decisiveEpisode({ status, main, last, episodes }: Ending): JudgedEpisode | undefined {
  if (isAnswer(status)) return undefined;
  if (episodes.at(-1)?.from === last.from) return episodes.at(-1);
  if (2 * effortIn(episodes) <= effortIn([{ from: main, to: last.to }])) return undefined;
  return episodes.reduce((longest, one) => effortIn([one]) > effortIn([longest]) ? one : longest);
}

export function judge(ending: Ending): Stagnation {
  const { last, main } = ending;
  const episodes = ending.episodes.map(({ from, to, cause }): Episode => ({
    fromFail: from.fail,
    toFail: to.fail,
    ...to.work !== undefined && { fromWork: from.work ?? 0, toWork: to.work },
    cause,
  }));
  const decisive = decisiveEpisode(ending);
  if (!decisive) {
    const [verdict, explanation] = withoutStagnation(ending);
    return { stagnant: false, verdict, sinceFail: null, cause: null, episodes, explanation };
  }
  const { from, to, cause } = decisive;
  const when = from === last.from
    ? `since ${placeOf(from, last.to)}${main.fail > 0 && from.fail === main.fail ? ", the end of initialisation" : ""}`
    : `for ${shareOf(ending.episodes, last.to)}, though it last gained at ${dateOf(last.from)}. ` +
      `From ${dateOf(from)} to ${dateOf(to)}`;
  return {
    stagnant: true,
    verdict: "stagnant",
    sinceFail: from.fail,
    ...to.work !== undefined && { sinceWork: from.work ?? 0 },
    cause,
    episodes,
    explanation: `Stagnant ${when}: ${inWords(decisive)}.${cause === "unproved" ? "" : outlookOf(last)}`,
  };
}

function placeOf(moment: Moment, end: Moment): string {
  return end.work === undefined
    ? `fail ${moment.fail} of ${end.fail}`
    : `work ${amountOf(moment.work ?? 0)} of ${amountOf(end.work)}`;
}

function shareOf(stretches: readonly Stretch[], end: Moment): string {
  return `${Math.round(100 * effortIn(stretches) / effortAt(end))}% of its ${
    end.work === undefined ? "fails" : "work"
  }`;
}

function totalOf({ fail, work }: Moment): string {
  return `${work === undefined ? "" : `${amountOf(work)} of work and `}${counted(fail, "fail")}`;
}

function triesIn({ searches, turns }: Spell): string {
  return turns > 0 ? counted(turns, "turn") : counted(searches, "search", "searches");
}

function withoutStagnation(ending: Ending): [Stagnation["verdict"], string] {
  const { status, main, last, episodes, lack, bestAt } = ending;
  const { to: end } = last;
  const spent = episodes.length === 0 ? "" : ` It spent ${shareOf(episodes, end)} in episodes without a gain.`;
  if (isAnswer(status)) return ["answered", `Not stagnant: the run ended ${status} after ${totalOf(end)}.${spent}`];
  if (ending.isInitialising) {
    return [
      "initialising",
      `Never left initialisation: all ${end.fail} fails went before the first search of the main loop.`,
    ];
  }
  if (lack === "work") {
    return ["undecided", "No verdict: this trace counts only fails, and its run's local search makes none."];
  }
  if (lack === "dates") {
    return ["undecided", "No verdict: without elites, only a trace of the full level says when a search gained."];
  }
  if (!isEnough({ from: main, to: end }, 2)) {
    return ["undecided", `No verdict: ${counted(end.fail - main.fail, "fail")} of the main loop are too few to judge.`];
  }
  if (isLong(last, main, episodes)) {
    const size = last.pool?.size ?? 0;
    if (size === 0) return ["undecided", `No verdict: the run has met too few dead ends since ${dateOf(last.from)}.`];
    return [
      "undecided",
      `No verdict: nothing was gained since ${dateOf(last.from)}, in ${triesIn(last)}. ` +
      `A pool of ${size} is judged after ${triesToJudge(size, last.pool?.isAtCeiling ?? false)}.`,
    ];
  }
  const gain = bestAt && effortAt(bestAt) < effortAt(last.from)
    ? `the bound last gained at ${placeOf(last.from, end)}, though the best solution dates from ${dateOf(bestAt)}`
    : `the run last gained at ${placeOf(last.from, end)}`;
  return ["gaining", `Not stagnant: ${gain}.${spent}${signOfOptimum(last) ? outlookOf(last) : ""}`];
}

/** What the trace can say of whether a better solution exists, as a further sentence. */
function outlookOf(evidence: Evidence): string {
  const { objective, bound, hasBestKnown } = evidence;
  if (objective === null) return "";
  if (signOfOptimum(evidence)) return ` By now ${optimumInWords(evidence)}.`;
  if (hasBestKnown === false) return ` A better solution than ${objective} is known.`;
  const room = bound === null ? "" : `: the bound is ${bound}`;
  return ` Nothing in the trace suggests that ${objective} is optimal${room}.`;
}

function optimumInWords(evidence: Evidence): string {
  const { pool, objective, closed, bound } = evidence;
  const sign = signOfOptimum(evidence);
  if (sign === "best known") return "the run holds the best-known value, and lacks the proof";
  const seen = sign === "lines"
    ? `${pool!.arrivals} separate lines of elites reached ${objective} and none passed it`
    : `the bound, ${bound}, has closed ${Math.round(100 * closed)}% of the gap since ${objective} was found`;
  return `${seen}, so the run may hold the optimum and lack only the proof`;
}

function inWords(episode: JudgedEpisode): string {
  const { cause, pool, objective, thrashing, tail } = episode;
  switch (cause) {
    case "ceiling":
      return `every elite's score is at the ceiling of ${pool!.ceiling}, so no dead end can replace one`;
    case "unproved":
      return optimumInWords(episode);
    case "collapsed":
      return "the pool has collapsed onto one point";
    case "thrashing":
      return `the search thrashes under its first ${thrashing!.choices} choices, from ${thrashing!.first} to ${
        thrashing!.last
      }, which it has not questioned since fail ${thrashing!.sinceFail}`;
    case "heavy-tail":
      return `the waits for a gain have a heavy tail, as most of them ended by fail ${tail!.bestBound} of the wait`;
    default:
      if (pool) return `the pool is stuck, with ${triesIn(episode)} and no gain`;
      return objective === null ? "no dead end came nearer to a solution" : "no better solution was found";
  }
}
