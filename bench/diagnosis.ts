// Tests the verdicts and the advice of `analyze`. Every run has a work limit, so the figures are the same on any machine.
// A rule of advice is dropped, for runs with tactics or for those without, if it loses to the control there at least as
// often as it wins, in four or more runs that are no tie. It is shown to help if a sign test gives p ≤ 0.05.
import { signTest } from "../experiments/results/statistics.ts";
import { type Advice, type Analysis, headerOf, prepare, Tally } from "../mod.ts";
import { RULES } from "../traces/analysis/advice.ts";
import { Analyst } from "../traces/analysis/analyze.ts";
import { isAnswer } from "../traces/analysis/stagnation.ts";
import { tryAdvice } from "../traces/analysis/trial.ts";
import type { ForkPoint } from "../traces/fork.ts";
import { Sampler } from "../traces/samples.ts";
import { type StudyCase, studyCases } from "./diagnosis_cases.ts";

/** What became of one run. */
interface Sequel {
  readonly name: string;
  readonly group: string;
  readonly hasTactics: boolean;
  readonly hasSolution: boolean;
  readonly stagnation: Pick<Analysis["stagnation"], "verdict" | "cause">;
  /** Whether, in as much work again, it found a new or better solution, and whether it ended with a proof. */
  readonly improved: boolean;
  readonly proved: boolean;
  /** For each piece of advice, its rule, and 1 if its fork beat the control's, -1 if it lost, and else 0. */
  readonly advice: readonly { readonly rule: string; readonly lead: number }[];
}

/** `MULTIPOINT_FLATTENED` names a folder of FlatZinc. `MULTIPOINT_RESULTS` names a file, by which the study resumes. */
export async function benchmarkDiagnosis(): Promise<void> {
  const [folder, file] = ["FLATTENED", "RESULTS"].map((name) => Deno.env.get(`MULTIPOINT_${name}`));
  if (!folder) console.log("MULTIPOINT_FLATTENED names no folder of FlatZinc, so only generated instances are run\n");
  if (file) Deno.writeTextFileSync(file, "", { append: true });
  const sequels: Sequel[] = file
    ? Deno.readTextFileSync(file).split("\n").filter(Boolean).map((line) => JSON.parse(line))
    : [];
  for (const studied of studyCases(folder).filter(({ name }) => !sequels.some((done) => done.name === name))) {
    sequels.push(await sequelOf(studied));
    if (file) Deno.writeTextFileSync(file, `${JSON.stringify(sequels.at(-1))}\n`, { append: true });
  }
  printTables(sequels);
}

function ruleOf({ reason }: Advice): string {
  return RULES.find(({ remedy }) => reason.endsWith(remedy))!.name;
}

/** Makes a run of twice the work, judges it halfway, and forks it there. */
async function sequelOf({ name, group, options }: StudyCase): Promise<Sequel> {
  const { workLimit } = options;
  const run = await prepare({ ...options, workLimit: 2 * workLimit });
  const header = headerOf(run);
  const { events, work } = run.contextFor("the study");
  const [sampler, analyst, tally] = [new Sampler(work), new Analyst(header), new Tally()];
  let solutions = 0;
  const watching = events.except("note").subscribe((event) => {
    if (work() > workLimit) return watching.unsubscribe();
    sampler.offer(event);
    analyst.add(event);
    if (event.type === "solution") solutions++;
    if (event.type === "pool" || event.type === "elite" || event.type === "solution") tally.add(event);
  });
  const { status, solutionCount } = await run.start();
  const { stagnation: { verdict, cause }, advice, tactics } = analyst.conclude();
  const point: ForkPoint = { file: "", header, pool: tally.pool, values: tally.values };
  const trials = await tryAdvice(point, advice, { forks: 1, failLimit: null, workLimit });
  return {
    name,
    group,
    hasTactics: tactics.length > 0,
    hasSolution: solutions > 0,
    stagnation: { verdict, cause },
    improved: solutionCount > solutions,
    proved: isAnswer(status) && status !== "solved",
    advice: trials.advice.map((tried) => ({ rule: ruleOf(tried), lead: tried.wins - tried.losses })),
  };
}

function printTables(all: readonly Sequel[]): void {
  const sequels = all.filter(({ stagnation }) => stagnation.verdict !== "answered");
  console.log(`Of ${all.length} runs, ${sequels.length} had no answer at their limit.\n`);
  const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(" | ")} |`);
  const byName = <Item>(items: readonly Item[], nameOf: (item: Item) => string) =>
    [...Map.groupBy(items, nameOf)].sort(([first], [second]) => first.localeCompare(second));
  const outlook = (runs: readonly Sequel[]) => `${runs.filter(({ improved }) => improved).length} of ${runs.length}`;
  const withVerdict = (runs: readonly Sequel[], verdict: string) =>
    runs.filter(({ stagnation }) => stagnation.verdict === verdict);
  const verdicts = ["stagnant", "gaining", "undecided", "initialising"];
  console.log(`| improved later | ${verdicts.join(" | ")} |\n|---|--:|--:|--:|--:|`);
  const holding = byName(sequels, ({ hasSolution }) => hasSolution ? "with a solution" : "without one");
  for (const [name, runs] of [["**all**", sequels] as const, ...holding, ...byName(sequels, ({ group }) => group)]) {
    printRow(name, ...verdicts.map((verdict) => outlook(withVerdict(runs, verdict))));
  }
  console.log("\n| cause | improved later | ended in a proof |\n|---|--:|--:|");
  for (const [name, runs] of byName(withVerdict(sequels, "stagnant"), ({ stagnation }) => `\`${stagnation.cause}\``)) {
    printRow(name, outlook(runs), runs.filter(({ proved }) => proved).length);
  }

  const record = (name: string, advice: Sequel["advice"]) => {
    const [better, worse] = [1, -1].map((sign) => advice.filter(({ lead }) => lead === sign).length);
    const p = signTest(better, worse);
    printRow(name, better, worse, advice.length - better - worse, p < 0.001 ? "< 0.001" : p.toFixed(3));
  };
  const head = "won | lost | tied | p |\n|---|--:|--:|--:|--:|";
  for (const [kind, runs] of byName(sequels, ({ hasTactics }) => hasTactics ? "with tactics" : "without tactics")) {
    console.log(`\n| rule, for a run ${kind} | ${head}`);
    record("**the first given**", runs.flatMap(({ advice }) => advice.slice(0, 1)));
    for (const [name, advice] of byName(runs.flatMap((run) => run.advice), ({ rule }) => rule)) record(name, advice);
  }
}
