import type { Config } from "../../core/mod.ts";
import type { Trace } from "../trace.ts";
import { effortInWords } from "./conclusion.ts";
import { flagsOf, rounded } from "./findings.ts";
import { amountOf } from "./moments.ts";
import { forkCommand } from "./next_steps.ts";
import { isAnswer } from "./stagnation.ts";
import { type ForkOutcome, limitOf, type Trials } from "./trial.ts";

/** What the forks of `trace` showed, as labelled lines for the terminal and the page alike. */
export function trialRows(trials: Trials, trace: Trace): [string, string][] {
  const { failLimit, workLimit, plugin, control, advice } = trials;
  const unit = workLimit === null ? "fails" : "work";
  if (advice.length === 0) return [["forks", "no advice was tried"]];
  return [
    [
      "forks",
      `${control.length} each from the end of ${trace.file}, of up to ${effortInWords(workLimit ?? failLimit!, unit)}`,
    ],
    ["control", summaryOf(control, unit)],
    ...advice.flatMap(({ options, effect, wins, losses, p, forks }): [string, string][] => {
      const pairs = `of ${forks.length * control.length} pairs with the control it won ${wins} and lost ${losses}`;
      const best = forkCommand(trace, {
        plugin,
        ...options,
        seed: forks[0].seed,
        ...roomFor(forks[0], trace),
        ...limitOf(trials),
      });
      return [
        [effect, flagsOf({ options })],
        ["", `${summaryOf(forks, unit)}; ${pairs} (p = ${p.toFixed(3)})`],
        ...wins > losses ? [["", `its best fork: ${best}`] as [string, string]] : [],
      ];
    }),
    ...advice.every(({ wins, losses }) => wins + losses === 0)
      ? [
        ["no difference", "every fork tied with the control: a higher limit may tell them apart"] as [
          string,
          string,
        ],
      ]
      : [],
  ];
}

/** A trial drops the limits of the parent, which a fork from the command line would inherit. */
function roomFor({ fails, work }: ForkOutcome, { header: { config } }: Trace): Config {
  const needs = Object.entries({ failLimit: fails + 1, workLimit: work + 1 });
  return Object.fromEntries(needs.filter(([key, need]) => Number(config[key]) < need));
}

/** `forks` has the best first. */
function summaryOf(forks: readonly ForkOutcome[], unit: "work" | "fails"): string {
  const answers = forks.filter(({ status }) => isAnswer(status));
  const range = (values: readonly number[], show = rounded) =>
    [...new Set([Math.min(...values), Math.max(...values)])].map(show).join(" to ");
  const efforts = answers.map((fork) => fork[unit]);
  const objectives = forks.flatMap(({ objective }) => objective ?? []);
  return [
    `${answers.length} of ${forks.length} reached an answer`,
    answers.length === 0
      ? ""
      : `, in ${unit === "work" ? `${range(efforts, amountOf)} of work` : `${range(efforts)} fails`}`,
    objectives.length > 0 ? `; objective ${range(objectives)}` : "",
  ].join("");
}
