import type { AnalysedRun } from "../analysis/analyze_trace.ts";
import { findings, flagsOf } from "../analysis/findings.ts";
import { gainRows } from "../analysis/gain_words.ts";
import { amountOf } from "../analysis/moments.ts";
import { nextSteps } from "../analysis/next_steps.ts";
import type { Trace } from "../trace.ts";
import { escape, page, table } from "./page.ts";
import { plots } from "./plots.ts";
import { poolView } from "./pool_view.ts";
import { treeView } from "./tree_view.ts";

const LISTED_GAINS = 25;
const TONES = { answered: "", gaining: "", stagnant: " bad", initialising: " open", undecided: " open" };

/** Listens to `trace` for the pool's history and the tree of one search. Once it has played, the result draws them. */
export function viewsOf({ events, header }: Trace, restart?: number): () => string {
  const views = [poolView(events, header), treeView(events, header, restart)];
  return () => views.map((draw) => draw()).join("");
}

/** The page of one run with its `views`, or of several overlaid. A `conclusion` leads, and `rows` of facts follow the plots. */
export function reportOn(
  runs: readonly AnalysedRun[],
  { views, conclusion, rows = [] }: {
    views?: () => string;
    conclusion?: string;
    rows?: readonly (readonly unknown[])[];
  },
): string {
  const isSingle = runs.length === 1;
  const [{ trace: { header: { config } } }] = runs;
  const names = runs.map(({ trace }) => trace.file).join(" and ");
  return page(
    isSingle ? `${config.strategy} on ${config.problem}: ${names}` : names,
    [
      conclusion === undefined ? "" : `<p><strong>${escape(conclusion)}</strong></p>`,
      ...runs.map((run) => verdict(run, isSingle)),
      plots(runs.map(({ trace, analysis }) => ({ name: trace.file, analysis }))),
      rows.length === 0 ? "" : `<h2>${conclusion === undefined ? "Trials" : "Side by side"}</h2>${table(rows)}`,
      ...runs.map((run) => credits(run, isSingle)),
      views?.() ?? "",
      ...runs.map(({ trace, analysis }) =>
        `<h2>${isSingle ? "Findings" : escape(trace.file)}</h2>` +
        table([...findings(analysis), ["options", flagsOf({ options: trace.header.config })]])
      ),
    ].join(""),
  );
}

function verdict({ trace, analysis }: AnalysedRun, isSingle: boolean): string {
  const { verdict, explanation } = analysis.stagnation;
  const said = `<p class="verdict${TONES[verdict]}">${
    escape(isSingle ? "" : `${trace.file}: `) + escape(explanation)
  }</p>`;
  if (!isSingle) return said;
  const { advice, remarks } = nextSteps(trace, analysis);
  const items = advice.map(({ flags, reason }) => `<li>Try <code>${escape(flags)}</code>. ${escape(reason)}`);
  const closing = remarks.map(({ text, command }) =>
    escape(text) + (command ? ` <code>${escape(command)}</code>` : "")
  );
  return `${said}${items.length > 0 ? `<ol>${items.join("")}</ol>` : ""}<p>${closing.join(" ")}</p>`;
}

/** What each tactic cost and gained, and what made each gain. */
function credits({ trace, analysis }: AnalysedRun, isSingle: boolean): string {
  const heading = (title: string) => `<h2>${escape(isSingle ? title : `${title} of ${trace.file}`)}</h2>`;
  const total = analysis.tactics.reduce((sum, { work }) => sum + work, 0) || 1;
  const tactics = analysis.tactics.map((
    { name, turns, work, gains, boundGains },
  ) => [name, turns, amountOf(work), `${Math.round(100 * work / total)}%`, gains, boundGains]);
  const head = ["", "turns", "work", "share", "solutions", "bounds"];
  const gains = gainRows(analysis, isSingle ? LISTED_GAINS : LISTED_GAINS / 5);
  return (isSingle && tactics.length > 0 ? heading("Tactics") + table([head, ...tactics], "figures") : "") +
    (gains.length > 0 ? heading("Gains") + table(gains) : "");
}
