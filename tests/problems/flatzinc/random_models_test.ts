// MiniZinc is slow to start, so many independent models are flattened as one. Each is then enumerated with the others fixed.
import { prepare, Random } from "multipoint";
import { register } from "../../../cli/solving/register.ts";
import { programOf } from "../../../problems/flatzinc/instance.ts";
import { flatten } from "../../../problems/flatzinc/minizinc/mod.ts";
import { assert } from "../../assert.ts";
import { scratchFolder } from "../../scratch_folder.ts";
import { randomModel } from "./random_models.ts";
import { command, isInstalled } from "./running.ts";

const MODELS = 40;
const SEED = Number(Deno.env.get("SEED") ?? 1);
const ignore = !await isInstalled("minizinc");

// Without learning, a search would thrash among so many independent parts.
async function solutionsOf(instance, solutions) {
  const run = await prepare({ problem: "flatzinc", solutions, learn: true, failLimit: 100_000 }, { instance });
  const found = [];
  run.onSolution(({ solution }) => found.push(solution));
  await run.start();
  return found;
}

async function compareWithBruteForce(flattened) {
  const random = new Random(SEED, "models");
  const models = Array.from({ length: MODELS }, (_, id) => randomModel(random, id));
  const whole = { name: "random.mzn", ...await flattened(models.map(({ text }) => text).join("")) };
  const [first] = await solutionsOf(whole, 1);
  assert.ok(first, "every model has a solution");
  const names = [...whole.text.matchAll(/^var [^:]*: (\w+)[^=\n]*$/gm)].map(([, name]) => name);
  const wrong = [];
  for (const { text, outputs, solutions } of models) {
    const fixings = programOf(whole).outputs
      .filter(({ name }) => /^[a-z]+_\d+$/.test(name) && !outputs.includes(name))
      .flatMap(({ terms }) => terms.filter((term) => typeof term !== "number"))
      .map(({ index }) => `constraint int_eq(${names[index]},${first.values[index]});\n`);
    const part = { ...whole, text: whole.text.replace(/^solve /m, `${fixings.join("")}solve `) };
    const found = (await solutionsOf(part, solutions.length + 1)).map(({ output }) =>
      outputs.flatMap((name) => output[name]).map(Number).join("")
    );
    if (String(found.sort()) !== String(solutions)) wrong.push(`${text}${found.length}, not ${solutions.length}`);
  }
  assert.deepEqual(wrong, []);
}

for (const minizinc of ["installed", "bundled"]) {
  Deno.test(`random models have the solutions of brute force under the ${minizinc} MiniZinc`, {
    ignore: ignore && minizinc === "installed",
  }, () => compareWithBruteForce((text) => flatten({ name: "random.mzn", text }, { minizinc })));
}

Deno.test(
  "and with the library that register writes, given the flag that it advises",
  { ignore },
  () =>
    compareWithBruteForce(async (text) => {
      using folder = scratchFolder({ "random.mzn": text });
      const args = [
        "--solver",
        register(folder.path),
        "-c",
        "--no-chain-compression",
        "--output-mode",
        "dzn",
        "random.mzn",
      ];
      const { code, stderr } = await command("minizinc", args, { cwd: folder.path });
      assert.equal(code, 0, stderr);
      return { text: folder.read("random.fzn"), ozn: folder.read("random.ozn") };
    }),
);
