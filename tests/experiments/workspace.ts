import { parse } from "csv-parse/sync";
import { setTimeout } from "node:timers/promises";
import { experimentCommand } from "../../experiments/workers/worker_process.ts";

export const SPEC = {
  instances: [{ problem: "qwh", order: 18, holes: 130, instanceSeed: [1, 2] }, { problem: "magic", order: 5 }],
  configs: { chron: { strategy: "chron" }, mpcs: { strategy: "mpcs", p: [0, 1], initRuns: 2, initFails: 10 } },
  seeds: 3,
  failLimit: 300,
};

export const API = new URL("../../mod.ts", import.meta.url).href;

/** A scratch folder in which to run `experiment`. */
export function workspace(files, env = {}) {
  const cwd = Deno.realPathSync(Deno.makeTempDirSync());
  const start = (...words) => {
    const [command, ...args] = experimentCommand(...words);
    return new Deno.Command(command, { args, cwd, env, stdout: "piped", stderr: "piped" }).spawn();
  };
  const space = {
    cwd,
    start,
    write(name, content) {
      Deno.mkdirSync(`${cwd}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeTextFileSync(
        `${cwd}/${name}`,
        typeof content === "string" ? content : JSON.stringify(content, null, 1),
      );
    },
    read: (name) => Deno.readTextFileSync(`${cwd}/${name}`),
    list: (name) => [...Deno.readDirSync(`${cwd}/${name}`)].map(({ name }) => name).sort(),
    async run(...words) {
      const { code, stdout, stderr } = await start(...words).output();
      return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
    },
    csv: (name) => parse(space.read(name), { columns: true }),
    /** The rows of runs.csv, times aside. */
    rows: (out) => space.csv(`${out}/runs.csv`).map(({ seconds: _, ...row }) => row),
    /** How many runs were ever made. */
    journalled(out) {
      try {
        return space.list(`${out}/journal`).flatMap((name) =>
          space.read(`${out}/journal/${name}`).split("\n").slice(1, -1)
        ).length;
      } catch {
        return 0;
      }
    },
    [Symbol.dispose]: () => Deno.removeSync(cwd, { recursive: true }),
  };
  for (const [name, content] of Object.entries(files)) space.write(name, content);
  return space;
}

/** Chronological search that waits at seed 2 for as long as a file named `gate` exists. */
export function gatePlugin(gate) {
  return `import { existsSync } from "node:fs";
    import { defineStrategy } from "${API}";
    export default defineStrategy({ name: "gated", async run(context) {
      while (context.config.seed === 2 && existsSync(${
    JSON.stringify(gate)
  })) await new Promise((wake) => setTimeout(wake, 20));
      await context.search();
    } });`;
}

export async function until(condition) {
  for (const deadline = Date.now() + 120_000; !await condition(); await setTimeout(100)) {
    if (Date.now() > deadline) throw new Error(`this never came true: ${condition}`);
  }
}
