import { availableParallelism } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { type Options, valueInName } from "../../experiments/expand.ts";
import { Folder } from "../../experiments/folder.ts";
import { planExperiment } from "../../experiments/plan.ts";
import type { Spec } from "../../experiments/spec.ts";
import { reconcile } from "../../experiments/standing.ts";
import { lackOfIrace, rehearse } from "../../experiments/tuning/irace.ts";
import type { Parameter } from "../../experiments/tuning/parameters.ts";
import { tunedName, tuningOf } from "../../experiments/tuning/settings.ts";
import { planTraining, tune } from "../../experiments/tuning/tuner.ts";
import { parseOptions } from "../../plugins/options.ts";
import { flagWords, shellLine } from "../../runner/shell.ts";
import { counted } from "../../traces/analysis/counted.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { print, warn } from "../process/output.ts";
import { catchSignals, interruption, signalStatus } from "../process/signals.ts";
import { checkFlags, conduct, conductFlags, readSpecFile } from "./conduct.ts";
import { ExperimentProgress } from "./experiment_progress.ts";

const USAGE = `usage: tune SPEC --out DIR [options]

Tunes the options that "tune" names in SPEC, with irace, on the training instances that it lists. Then runs SPEC as
"experiment" does, with the winner as one more configuration, and prints the winner as flags.
The same command goes on after a stop. The tuning itself runs on this machine, whatever --executor says.
`;

const LIMITS = ["failLimit", "timeLimit", "workLimit"];

const flags = z.object({ out: z.string().optional().describe("the folder of the results"), ...conductFlags.shape });

export async function run(args: string[]): Promise<number> {
  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { out: given, ...settings } = parseOptions(flags, parsed.options);
  if (parsed.positionals.length !== 1) throw new InputError("tune takes one spec: see --help");
  if (given === undefined && !settings.dryRun) throw new InputError("--out is required");
  checkFlags(settings);
  const spec = await readSpecFile(parsed.positionals[0]);
  const tuning = tuningOf(spec);
  const lack = lackOfIrace();
  if (lack && !settings.dryRun) throw new InputError(lack);
  if (lack) warn(`warning: ${lack}`);

  const out = given ?? crypto.randomUUID();
  const [results, folder] = [new Folder(out), new Folder(join(out, "tuning"))];
  // A fault in the final experiment must show now, and not after the tuning.
  const test = await planExperiment(withWinner(spec, tuning.config, {}), () => {}, {
    ...settings,
    folder: results,
    say: warn,
  });
  reconcile(test, results.rows(() => {}), { redo: settings.redo, folder: out, warn() {} });
  const training = await planTraining(spec, tuning, (text) => warn(`warning: ${text}`), {
    ...settings,
    folder,
    say: warn,
  });
  const seen = test.cells.find(({ question }) => question && training.cells.some((cell) => cell.question === question));
  if (seen) warn(`warning: ${seen.instance} is both trained and tested on, which flatters the winner`);
  if (settings.dryRun && !lack) {
    await rehearse({ ...tuning, parameters: training.parameters, instances: training.cells.length }).catch((error) => {
      throw error instanceof InputError ? spec.fault(error.message, "tune") : error;
    });
  }
  const instances = counted(training.cells.length, "instance");
  print(`tuning ${tuning.config} on ${instances}, in up to ${tuning.budget} runs`);
  for (const parameter of training.parameters) print(`  ${describe(parameter)}`);
  if (settings.dryRun) return await conduct(withWinner(spec, tuning.config, {}), out, settings);

  let winner;
  {
    results.make();
    using _lock = folder.claim();
    catchSignals();
    using progress = new ExperimentProgress(0, tuning.budget);
    winner = await tune(folder, training, tuning, {
      workers: settings.workers ?? availableParallelism(),
      retryFailed: settings.retryFailed,
      signal: interruption,
      warn: (text) => progress.say(text),
      onRun: (job, row, isNew) => isNew ? progress.add(job, row) : progress.skip(),
    });
  }
  if (!winner) {
    warn("the tuning was stopped: the same command goes on from here");
    return signalStatus() ?? 3;
  }
  const chosen = Object.entries({ ...spec.shared, ...spec.content.configs[tuning.config], ...winner });
  const plugin = [spec.shared.plugin ?? [], spec.content.configs[tuning.config].plugin ?? []].flat();
  const line = shellLine(
    flagWords({
      ...Object.fromEntries(chosen.filter(([key]) => !LIMITS.includes(key))),
      ...plugin.length > 0 && { plugin },
    }),
  );
  folder.write("winner.txt", `${line}\n`);
  print("");
  const final = withWinner(spec, tuning.config, winner);
  const notes = [
    ...final.content.notes,
    `"${tunedName(tuning.config)}" won a race of irace on ${instances}: ${line}`,
  ];
  const status = await conduct({ ...final, content: { ...final.content, notes } }, out, settings);
  const isAsBefore = training.parameters.every(({ key, initial }) => String(winner[key]) === String(initial));
  print(`\n${isAsBefore ? "irace found nothing better than the untuned values\n" : ""}the winner: ${line}`);
  return status;
}

/** `spec` with the tuned configuration, which comes first so that it meets every other in the tests. */
function withWinner(spec: Spec, config: string, values: Options): Spec {
  const { configs } = spec.content;
  const name = tunedName(config);
  return {
    ...spec,
    content: { ...spec.content, configs: { [name]: { ...configs[config], ...values }, ...configs } },
    fault: (cause, ...path) =>
      spec.fault(cause, ...path[0] === "configs" && path[1] === name ? path.with(1, config) : path),
  };
}

function describe(parameter: Parameter): string {
  const domain = "values" in parameter
    ? `one of ${parameter.values.map(valueInName).join(", ")}`
    : `${parameter.type === "integer" ? "a whole number" : "a number"} from ${parameter.from} to ${parameter.to}`;
  return `${parameter.key}: ${domain}${
    parameter.initial === undefined ? "" : ` (now ${valueInName(parameter.initial)})`
  }`;
}
