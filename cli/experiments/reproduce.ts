import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../core/mod.ts";
import { PublicFiles } from "../../experiments/paper/public_files.ts";
import { SCALES, STUDIES } from "../../experiments/paper/studies.ts";
import { readSpec } from "../../experiments/spec.ts";
import { parseOptions } from "../../plugins/options.ts";
import { argumentsOrHelp } from "../arguments/command.ts";
import { conduct, conductFlags } from "./conduct.ts";
import { print, warn } from "../process/output.ts";

const USAGE = `usage: reproduce [PART…] [options]

Reruns the study of Heckman and Beck's paper on MPCS, or the parts named. Parts that share their runs come together,
in a folder with a spec.json that "experiment" takes as it is.

${STUDIES.map(({ name, parts }) => `  ${name.padEnd(14)}${parts.join(" ")}`).join("\n")}
`;

const flags = z.object({
  scale: z.enum(SCALES).default("quick").describe("two minutes, an hour on two cores, or the paper's seeds and limits"),
  instances: z.string().optional().describe("the folder of the public files (default $MULTIPOINT_INSTANCES)"),
  out: z.string().optional().describe("the folder of the results (default reproduction/SCALE)"),
  ...conductFlags.shape,
});

export async function run(args: string[]): Promise<number> {
  const parsed = argumentsOrHelp(args, USAGE, flags);
  if (!parsed) return 0;
  const { positionals, options } = parsed;
  const { scale, instances = Deno.env.get("MULTIPOINT_INSTANCES") || undefined, out, ...settings } = parseOptions(
    flags,
    options,
  );
  if (instances && !(await Deno.stat(instances).catch(() => undefined))?.isDirectory) {
    throw new InputError("no such folder", { file: instances });
  }
  const named = positionals.flatMap((word) => {
    const part = word.toLowerCase().replace(/^fig(ure)?[-. ]?/, "figure").replace(/^table[- ]/, "table");
    const found = STUDIES.filter(({ name, parts }) => name === part || parts.includes(part));
    if (found.length === 0) {
      throw new InputError(`unknown part "${word}": give figure1 to figure7, or table2 to table5`);
    }
    return found;
  });
  let worst = 0;
  for (const study of named.length > 0 ? new Set(named) : STUDIES) {
    const files = new PublicFiles(instances);
    const text = `${JSON.stringify(study.spec(scale, files), null, 2)}\n`;
    const folder = join(out ?? join("reproduction", scale), study.name);
    print(`\n# ${study.name}\n`);
    files.notes.forEach(warn);
    const spec = readSpec({ name: join(folder, "spec.json"), text });
    const status = await conduct(spec, folder, settings, (claimed) => claimed.write("spec.json", text));
    if (status > 128) return status;
    worst = Math.max(worst, status);
  }
  return worst;
}
