import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { assert } from "../assert.ts";
import { task } from "../cli/task.ts";
import { hard, recorded } from "../traces/recording.ts";
import { tryExplorer } from "./serving.ts";

const { trace, live } = await recorded({ ...hard, failLimit: 20 });

Deno.test("explore prints its address first, and serves with the permissions of its task", async () => {
  const args = [...config.tasks.explore.split(" ").slice(1), trace.file];
  await tryExplorer(Deno.execPath(), args, { cwd: fileURLToPath(new URL("../..", import.meta.url)) });
});

Deno.test("replay --at gives the reasons of a dead end, and of nothing else", async () => {
  const at = live.findIndex(({ type }) => type === "wipeout");
  const replay = async (...args) => (await task(["replay", trace.file, "--at", ...args.map(String)])).stdout;
  const lines = (await replay(at)).match(/(?<=^why +)\S.*/gm);
  assert.ok(lines[0].startsWith(trace.header.constraints[live[at].constraint]), lines[0]);
  assert.match(lines[1], /^\d+ by (row|column)\[\d+\]/);
  assert.match(lines.find((line) => line.startsWith("(1)")), /^\(1\) cell\[\d+,\d+\] \S \d+/);
  const { variable, value } = live[at - 1];
  assert.ok(
    lines.find((line) => line.startsWith("it rests on")).includes(`${trace.header.variables[variable]} = ${value}`),
  );
  assert.equal(JSON.parse(await replay(at - 2, "--json")).why, null);
});
