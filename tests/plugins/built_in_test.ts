import { fileURLToPath } from "node:url";
import { builtInNames } from "../../plugins/built_in.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { assert } from "../assert.ts";

const root = new URL("../..", import.meta.url);

function* sourcesIn(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(new URL(`${name}/`, folder));
    else if (name.endsWith(".ts")) yield new URL(name, folder);
  }
}

Deno.test("the table lists every plugin that the source declares", async () => {
  const declaring = ["strategies/", "problems/", "learning/"].flatMap((folder) => [...sourcesIn(new URL(folder, root))])
    .filter((file) => /^export const \w+ = (define[A-Z]|singleSearch)/m.test(Deno.readTextFileSync(file)));
  const declared = (await Promise.all(declaring.map((file) => import(file)))).flatMap(Object.values)
    .filter((value) => value?.kind && value.name);
  assert.deepEqual(new Set(declared), new Set(registryWith().all()));
  assert.ok(builtInNames("strategy").includes("mpcs"));
});

Deno.test("a run loads the plugins that it names, and all of them for an option that those lack", async () => {
  const script = `import { solve } from "./runner/solve.ts"; import { loadedBuiltIns } from "./plugins/built_in.ts";
    const loadedFor = async (options) => {
      await solve({ problem: "magic", order: 3, ...options });
      console.log(loadedBuiltIns().map(({ name }) => name).join(" "));
    };
    await loadedFor({ strategy: "chron" });
    await loadedFor({ strategy: "lds", valueOrder: "min" });
    await loadedFor({ strategy: "chron", eliteSize: 2 });`;
  const options = { args: ["eval", script], cwd: fileURLToPath(root), env: { NO_COLOR: "1" } };
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  const [first, second, third] = new TextDecoder().decode(stdout).split("\n");
  assert.equal(first, "magic chron min-domain random", new TextDecoder().decode(stderr));
  assert.equal(second, "magic chron lds min-domain random min");
  assert.equal(third.split(" ").length, registryWith().all().length);
});
