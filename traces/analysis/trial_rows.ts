import type { Config } from "../../core/mod.ts";
import { builtInKey } from "../../plugins/ownership.ts";
import { solveCommand } from "../../runner/shell.ts";
import { isUsersOption } from "../recorded_options.ts";
import type { Trace } from "../trace.ts";
import { flagsOf, rounded } from "./findings.ts";
import { isAnswer } from "./stagnation.ts";
import type { ForkOutcome, Trials } from "./trial.ts";

/** The command that forks `trace` with these options. */
export function forkCommand({ file, header }: Trace, options: Config): string {
  const isTaken = isUsersOption(header, "from");
  return solveCommand({ [isTaken ? builtInKey("from") : "from"]: file, ...options });
}

/** What the forks of `trace` showed, as labelled lines for the terminal and the page alike. */
export function trialRows({ failLimit, plugin, control, advice }: Trials, trace: Trace): [string, string][] {
  if (advice.length === 0) return [["forks", "no advice was tried"]];
  return [
    ["forks", `${control.length} each from the end of ${trace.file}, of up to ${failLimit} fails`],
    ["control", summaryOf(control)],
    ...advice.flatMap(({ options, effect, wins, losses, p, forks }): [string, string][] => {
      const pairs = `of ${forks.length * control.length} pairs with the control it won ${wins} and lost ${losses}`;
      const best = forkCommand(trace, { plugin, ...options, seed: forks[0].seed, failLimit });
      return [
        [effect, flagsOf({ options })],
        ["", `${summaryOf(forks)}; ${pairs} (p = ${p.toFixed(3)})`],
        ...wins > losses ? [["", `its best fork: ${best}`] as [string, string]] : [],
      ];
    }),
    ...advice.every(({ wins, losses }) => wins + losses === 0)
      ? [
        ["no difference", "every fork tied with the control: a higher --fail-limit may tell them apart"] as [
          string,
          string,
        ],
      ]
      : [],
  ];
}

/** `forks` has the best first. */
function summaryOf(forks: readonly ForkOutcome[]): string {
  const answers = forks.filter(({ status }) => isAnswer(status));
  const range = (values: readonly number[]) =>
    [...new Set([Math.min(...values), Math.max(...values)])].map(rounded).join(" to ");
  const objectives = forks.flatMap(({ objective }) => objective ?? []);
  return [
    `${answers.length} of ${forks.length} reached an answer`,
    answers.length > 0 ? `, in ${range(answers.map(({ fails }) => fails))} fails` : "",
    objectives.length > 0 ? `; objective ${range(objectives)}` : "",
  ].join("");
}
