import { fileURLToPath } from "node:url";
import { z } from "zod";
import { parseWithPlugins } from "../../cli/arguments/plugin_arguments.ts";
import { defineObserver, defineStrategy, multiPointOptions, PluginError, prepare, Trace } from "../../mod.ts";
import { registryWith } from "../../plugins/whole_registry.ts";
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { scratchFolder } from "../scratch_folder.ts";

const IMPORTS = 'import * as api from "multipoint"; import { z } from "zod";\n';
const strategy = (fields) => `${IMPORTS}export default api.defineStrategy({ ${fields} });`;
const RUN = "run: (context) => context.search()";

Deno.test("a malformed plugin is named with the cause", async () => {
  using folder = scratchFolder();
  const cases = [
    ["export default {", /^plugin file .*0\.ts: .*0\.ts:1/s],
    ['throw new Error("boom");', /^plugin file .*1\.ts: boom/],
    ['import "./gone.ts";', /gone\.ts/],
    [`export default { name: "a", ${RUN} };`, /exports no plugin/],
    [strategy(RUN), /^strategy in .*: it needs a name/],
    [strategy(`name: "My Idea", ${RUN}`), /^strategy "My Idea" in .*lower-case/],
    [strategy('name: "a"'), /needs a function named run/],
    [`${IMPORTS}export default api.defineProblem({ name: "a", model() {} });`, /needs a function named check/],
    [strategy(`name: "a", options: { k: z.int() }, ${RUN}`), /options must be a z.object/],
    [strategy(`name: "a", options: z.object({ k: 3 }), ${RUN}`), /option "k" must be a zod schema/],
    [strategy(`name: "a", options: z.object({ "max-k": z.int() }), ${RUN}`), /camel case/],
    [strategy(`name: "auto", ${RUN}`), /strategy "auto": that name is in use/],
    [strategy(`name: "a", options: z.object({ help: z.int() }), ${RUN}`), /--help is one of Multipoint's own flags/],
    [
      `${strategy(`name: "a", options: z.object({ k: z.int() }), ${RUN}`)}
        export const b = api.defineStrategy({ name: "b", options: z.object({ k: z.boolean() }), ${RUN} });`,
      /--k is an option of strategy .* another type/,
    ],
  ];
  for (const [index, [text, pattern]] of cases.entries()) {
    folder.write(`${index}.ts`, text);
    await assert.rejects(parseWithPlugins(["--plugin", `${folder.path}/${index}.ts`], []), { message: pattern });
  }
});

Deno.test("one flag has one meaning in a run", async () => {
  const run = (context) => context.search();
  const start = (options, ...plugins) => prepare({ order: 5, ...options }, { plugins });
  const withOption = (key) => defineStrategy({ name: "a", options: z.object({ [key]: z.int().default(3) }), run });
  await assert.rejects(start({ strategy: "a" }, withOption("seed")), /strategy "a": --seed is one of Multipoint's own/);
  const rival = defineObserver({ name: "b", options: z.object({ k: z.int().default(4) }), observe() {} });
  await assert.rejects(
    start({ strategy: "a", observer: ["b"] }, withOption("k"), rival),
    /--k is an option of strategy "a" in this run/,
  );
  assert.equal((await start({ strategy: "a" }, withOption("eliteSize"))).config.eliteSize, 3);
  const sharing = defineObserver({ name: "b", options: multiPointOptions.pick({ p: true }), observe() {} });
  assert.equal((await start({ strategy: "mpcs", observer: ["b"], p: 1 }, sharing)).config.p, 1);
  assert.throws(() => registryWith([withOption("k"), withOption("k")]), PluginError);
});

Deno.test("a plugin that throws is named with its line, and the trace so far is kept", async () => {
  using folder = scratchFolder({
    "a.ts": strategy(
      'name: "a", async run(context) {\nawait context.search({ failBound: 5 });\nthrow new Error("boom"); }',
    ),
  });
  const { code, stderr } = await task(
    "solve magic --order 12 --plugin a.ts --strategy a --trace t".split(" "),
    folder.path,
  );
  assert.deepEqual([code, stderr], [70, 'error: strategy "a": boom (at a.ts:4:7)\n']);
  assert.equal([...new Trace(`${folder.path}/t`).batches()].flat().filter(({ type }) => type === "fail").length, 5);
});

Deno.test("new writes plugins that every command takes, and whose tests pass outside the checkout", async () => {
  using folder = scratchFolder();
  const run = async (line, status = 0) => {
    const { code, stdout, stderr } = await task(line.split(" "), folder.path);
    assert.equal(code, status, `${line}: ${stderr}`);
    return stdout + stderr;
  };
  for (const line of ["strategy my-idea", "problem sums", "observer depths"]) await run(`new ${line}`);
  assert.match(await run("new problem sums", 2), /sums.ts: the file exists/);
  assert.match(await run("new strategy ../up", 2), /a name is/);
  assert.match(await run("list --plugin my-idea.ts"), /my-idea .*\n +--growth/);
  folder.write("a.txt", await run("generate sums --plugin sums.ts --parts 3 --total 6"));
  await run("solve sums a.txt --plugin sums.ts --plugin my-idea.ts --strategy my-idea --growth 2 --out b.json");
  assert.equal(await run("verify sums a.txt b.json --plugin sums.ts"), "valid\n");

  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["test", ...Deno.env.get("CI") ? [] : ["--no-check"]],
    cwd: folder.path,
    env: { NO_COLOR: "1" },
  }).output();
  assert.match(new TextDecoder().decode(stdout), /ok \| 4 passed/, new TextDecoder().decode(stderr));
});

Deno.test("conform passes a right constraint plugin and fails a wrong one", async () => {
  const example = Deno.readTextFileSync(fileURLToPath(new URL("../../examples/ascending.ts", import.meta.url)));
  using folder = scratchFolder({ "right.ts": example, "wrong.ts": example.replace("+ 1", "+ 2") });
  const conform = (file) =>
    task(`conform --plugin ${file} --with problem=magic --with order=3 --trials 40`.split(" "), folder.path);
  const [right, wrong] = [await conform("right.ts"), await conform("wrong.ts")];
  assert.deepEqual([right.code, wrong.code], [0, 1], right.stderr);
  assert.match(right.stdout, /^ok +constraint "ascending", constraint ascending/);
  assert.match(wrong.stdout, /^FAIL constraint "ascending", constraint ascending.*\n +sound/);
});
