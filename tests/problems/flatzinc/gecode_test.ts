import { Random } from "multipoint";
import { assert } from "../../assert.ts";
import { BUILT_INS, declarations, randomCall, randomSearch, randomVariables } from "./random_calls.ts";
import { command, isInstalled, runText } from "./running.ts";

const ignore = !await isInstalled("fzn-gecode");
const MODELS = Number(Deno.env.get("MULTIPOINT_RANDOM_MODELS") ?? 100);

// Gecode has these only through its MiniZinc library, and loses solutions of `bool_clause_imp`.
const SHARED = BUILT_INS.filter(([name, kinds]) =>
  !/pow|bool_lin|_imp/.test(name) && `${name}/${kinds}` !== "bool_xor/bb"
);

async function gecode(text) {
  const file = await Deno.makeTempFile({ suffix: ".fzn" });
  await Deno.writeTextFile(file, text);
  const { stdout, stderr } = await command("fzn-gecode", ["-a", file]).finally(() => Deno.remove(file));
  assert.match(stdout, /=====/, stderr + text);
  return stdout.split("----------").slice(0, -1).map((block) =>
    Object.fromEntries([...block.matchAll(/(\w+) = (.+);/g)].map(([, name, value]) => [name, JSON.parse(value)]))
  );
}

Deno.test("on random models, all solutions and the optimum equal Gecode's", { ignore }, async () => {
  const sorted = (outputs) => outputs.map(({ x, y, z, p, q, r }) => [x, y, z, p, q, r].join()).sort();
  let satisfiable = 0;
  for (let seed = 1; seed <= MODELS; seed++) {
    const random = new Random(seed, "model");
    const variables = randomVariables(random);
    const calls = Array.from({ length: 2 + random.below(4) }, () => randomCall(random, random.pick(SHARED), 2).text);
    const model = declarations(variables) + calls.join("");
    const all = `${model}solve ${randomSearch(random, variables)} satisfy;\n`;
    const expected = await gecode(all);
    assert.deepEqual(sorted((await runText(all, { solutions: 0 })).outputs), sorted(expected), all);
    if (expected.length === 0) continue;
    satisfiable++;
    const best = `${model}solve ${random.pick(["minimize", "maximize"])} x;\n`;
    const { status, objective } = await runText(best, { strategy: random.pick(["chron", "lds", "restart", "mpcs"]) });
    assert.deepEqual([status, objective], ["optimal", (await gecode(best)).at(-1).x], best);
  }
  assert.ok(satisfiable > MODELS / 4);
});
