// The files that irace reads, and the talk with it. R sees only numbers and names made of letters and digits.
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { InputError } from "../../core/mod.ts";
import { inOneLine } from "../../problems/flatzinc/minizinc/messages.ts";
import { OutputFile } from "../../traces/output_file.ts";
import { type Options, valueInName } from "../expand.ts";
import { Folder } from "../folder.ts";
import type { Parameter } from "./parameters.ts";

const MARK = "@multipoint";
const LETTERS = { categorical: "c", ordinal: "o", integer: "i", real: "r" };
const MOST_DIGITS = 15;

/** A run that irace asks for. `instance` counts from 0. */
export interface Trial {
  readonly instance: number;
  readonly seed: number;
  readonly values: Options;
}

export interface Race {
  readonly parameters: readonly Parameter[];
  readonly instances: number;
  readonly budget: number;
  readonly seed: number;
  /** The cost of each trial, or undefined to end the race. */
  costsOf(trials: readonly Trial[]): Promise<number[] | undefined>;
}

/** Why irace cannot be run, if it cannot. */
export function lackOfIrace(): string | undefined {
  const remedy = 'Install it with "apt-get install r-cran-irace", or in R with install.packages("irace")';
  let outcome;
  try {
    outcome = new Deno.Command("Rscript", { args: ["-e", "library(irace)"] }).outputSync();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    return `tune needs irace, which is a package of R, and there is no Rscript command. ${remedy}`;
  }
  return outcome.success ? undefined : `tune needs irace, which R could not load. ${remedy}`;
}

/** Throws if irace refuses `race`. Only irace knows the least budget, so it is started, and ended before any run. */
export async function rehearse(race: Omit<Race, "costsOf">): Promise<void> {
  const scratch = Deno.makeTempDirSync({ prefix: "multipoint-" });
  try {
    await runIrace(new Folder(scratch), { ...race, costsOf: () => Promise.resolve(undefined) });
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

/** Returns the values of the winner, or undefined if `costsOf` ended the race. */
export async function runIrace(folder: Folder, race: Race): Promise<Options | undefined> {
  const { parameters } = race;
  folder.remove("configurations.txt");
  for (const [name, text] of Object.entries(filesFor(race))) folder.write(name, `${text}\n`);
  using log = new OutputFile(`${folder.path}/irace.log`, true, []);
  // In a group of its own, Ctrl-C does not reach it. It ends when its input does.
  const child = new Deno.Command("Rscript", {
    ...{ args: ["race.R"], cwd: folder.path, detached: Deno.build.os !== "windows" },
    ...{ stdin: "piped", stdout: "piped", stderr: "piped" },
  }).spawn();
  const complaint = new Response(child.stderr).text();
  const input = child.stdin.getWriter();
  const encode = (line: string) => new TextEncoder().encode(`${line}\n`);
  const trials: Trial[] = [];
  let winner;
  try {
    for await (const line of createInterface({ input: Readable.from(child.stdout) })) {
      const [mark, kind, ...words] = line.trim().split(/ +/);
      if (mark !== MARK) line && log.write(encode(line));
      else if (kind === "winner") winner = valuesIn(words, parameters);
      else if (kind === "run") {
        trials.push({
          instance: Number(words[0]) - 1,
          seed: Number(words[1]),
          values: valuesIn(words.slice(2), parameters),
        });
      } else {
        const costs = await race.costsOf(trials.splice(0));
        if (!costs) return undefined;
        await input.write(encode(costs.join(" "))).catch(() => {});
      }
    }
  } finally {
    await input.close().catch(() => {});
    await child.status;
    log.write(encode(await complaint));
  }
  if (winner) return winner;
  const said = inOneLine(await complaint);
  const least = /'maxExperiments' of at least '(\d+)'/.exec(said)?.[1];
  throw new InputError(
    least ? `irace needs a "budget" of at least ${least} for these options` : `irace failed: ${said}`,
  );
}

function nameOf(prefix: string, place: number, text: string): string {
  return `${prefix}${place + 1}_${text.replace(/[^A-Za-z0-9]+/g, "_").slice(0, 30)}`;
}

function valuesIn(words: readonly string[], parameters: readonly Parameter[]): Options {
  return Object.fromEntries(parameters.map((parameter, place) => [
    parameter.key,
    "values" in parameter ? parameter.values[parseInt(words[place].slice(1)) - 1] : Number(words[place]),
  ]));
}

/** The decimal places that keep each range's ends as they are, and give it a thousand values or more. */
function digitsFor(parameters: readonly Parameter[]): number {
  const ranges = parameters.flatMap((parameter) => parameter.type === "real" ? parameter : []);
  const isEnough = (digits: number) =>
    ranges.every(({ from, to }) =>
      [from, to].every((end) => Math.abs(Number(end.toFixed(digits)) - end) <= 1e-14 * Math.abs(end)) &&
      (to - from) * 10 ** digits >= 1000
    );
  let digits = 4;
  while (digits < MOST_DIGITS && !isEnough(digits)) digits++;
  return digits;
}

function filesFor({ parameters, instances, budget, seed }: Race): Record<string, string> {
  const digits = digitsFor(parameters);
  const names = parameters.map(({ key }, place) => nameOf("p", place, key));
  const tokens = (values: readonly unknown[]) => values.map((value, place) => nameOf("v", place, valueInName(value)));
  const lines = parameters.map((parameter, place) => {
    const [scale, domain] = "values" in parameter
      ? ["", tokens(parameter.values)]
      : [parameter.log ? ",log" : "", [parameter.from, parameter.to]];
    return `${names[place]} "" ${LETTERS[parameter.type]}${scale} (${domain.join(", ")})`;
  });
  const initial = parameters.map(({ initial, ...domain }) =>
    "values" in domain
      ? tokens(domain.values)[domain.values.findIndex((value) => JSON.stringify(value) === JSON.stringify(initial))]
      : typeof initial === "number" && initial >= domain.from && initial <= domain.to
      ? String(initial)
      : undefined
  );
  const settings = { names: names.join(" "), digits, instances, budget, seed };
  return {
    "race.R": Deno.readTextFileSync(new URL("./race.R", import.meta.url)).trimEnd(),
    "parameters.txt": lines.join("\n"),
    "settings.txt": Object.entries(settings).map(([key, value]) => `${key}: ${value}`).join("\n"),
    // The untuned values enter the race, unless a range leaves one of them out.
    ...initial.every(Boolean) && { "configurations.txt": `${names.join(" ")}\n${initial.join(" ")}` },
  };
}
