import { setTimeout } from "node:timers/promises";
import config from "../deno.json" with { type: "json" };
import { serveExplorer } from "../explorer/server.ts";
import type { NodeView, RunView, SearchTreeView } from "../explorer/views.ts";
import { Random, Trace } from "../mod.ts";
import { peakMegabytes, runAfresh, solveAfresh } from "./case.ts";

const SAMPLES = 20;

// Many deep searches, and one tree of millions of nodes. Neither square is solved meanwhile.
const RUNS = {
  "mpcs, magic square of order 30": { problem: "magic", order: 30, strategy: "mpcs", seed: 1, failLimit: 12_500_000 },
  "chron, magic square of order 20": { problem: "magic", order: 20, strategy: "chron", seed: 1, failLimit: 12_500_000 },
};

/** Seconds by the clock and of the processor. */
type Cost = [number, number];

interface Measures {
  readonly events: number;
  readonly opening: Cost;
  /** For each kind of question, the dearest answer. */
  readonly slowest: Record<string, Cost>;
  readonly megabytes: number;
}

function now(): Cost {
  const { user, system } = process.cpuUsage();
  return [performance.now() / 1000, (user + system) / 1e6];
}

/** Opens a trace as `explore` does, then asks over HTTP what the page asks, at random places. */
async function measure(file: string): Promise<Measures> {
  await using explorer = serveExplorer([new Trace(file)]);
  const slowest: Record<string, Cost> = {};
  async function ask<View>(name: string, query = ""): Promise<View> {
    const start = now();
    const response = await fetch(`${explorer.url}${name}?${query}`);
    if (!response.ok) throw new Error(await response.text());
    const view = await response.json();
    slowest[name] = now().map((time, clock) => Math.max(time - start[clock], slowest[name]?.[clock] ?? 0)) as Cost;
    return view;
  }
  let run: RunView;
  while (([run] = await ask<RunView[]>("runs"))[0].read < 1) await setTimeout(100);
  await ask("timeline", "axis=work");
  const opening = now();
  const random = new Random(1, "places");
  for (let sample = 0; sample < SAMPLES; sample++) {
    const [from, to] = [random.below(run.fails), random.below(run.fails)].sort((first, second) => first - second);
    const { search, leaf } = await ask<{ search: number; leaf: number }>("place", `at=${from}`);
    await ask("timeline", `search=${search}&from=${from}&to=${to}`);
    await ask<SearchTreeView>("tree", `search=${search}`);
    await ask<SearchTreeView>("tree", `search=${search}&left=${leaf}&right=${leaf + 2 ** (sample + 3)}`);
    const { kind, why } = await ask<NodeView>("node", `search=${search}&leaf=${leaf}`);
    if (kind === "fail" && !why) throw new Error(`leaf ${leaf} of search ${search} has no reasons`);
    await ask("effort", `from=${from}&to=${to}`);
  }
  return { events: run.events, opening, slowest, megabytes: peakMegabytes() };
}

/** How long the explorer takes to read a trace of 50 million events and to answer for it, and in how much memory. */
export async function benchmarkExplorer(): Promise<void> {
  const trace = await Deno.makeTempFile();
  const kinds = ["timeline", "tree", "node", "effort"];
  console.log(
    `Seconds by the clock (and of the processor). Each answer is the slowest of ${SAMPLES} at random places.\n`,
  );
  console.log(`| run | events | all read | ${kinds.join(" | ")} | peak MB |\n|---|${"--:|".repeat(kinds.length + 3)}`);
  try {
    for (const [name, options] of Object.entries(RUNS)) {
      await solveAfresh({ ...options, trace });
      const flags = config.tasks.explore.split(" ").filter((word) => /^--(allow-net|v8-flags)/.test(word));
      const { events, opening, slowest, megabytes } = await runAfresh<Measures>(import.meta.url, trace, flags);
      const times = [opening, ...kinds.map((kind) => slowest[kind])]
        .map(([clock, processor]) => `${clock.toFixed(2)} (${processor.toFixed(2)})`);
      console.log(`| ${[name, events.toLocaleString("en"), ...times, Math.round(megabytes)].join(" | ")} |`);
    }
  } finally {
    await Deno.remove(trace);
  }
}

if (import.meta.main) console.log(JSON.stringify(await measure(JSON.parse(Deno.args[0]))));
