import config from "../deno.json" with { type: "json" };
import { diffTraces, report, Trace } from "../mod.ts";
import { peakMegabytes, runAfresh, seedsUpTo, solveAfresh } from "./case.ts";

const READERS: Record<string, (file: string) => unknown> = {
  replay(file) {
    const trace = new Trace(file);
    trace.events.all.subscribe(() => {});
    return trace.play();
  },
  diff: (file) => diffTraces(new Trace(file), new Trace(file)),
  report: async (file) => (await report([new Trace(file)])).length,
};

/** What a full trace costs a search, and the time and memory that its readers take. */
export async function benchmarkTraces(): Promise<void> {
  const trace = await Deno.makeTempFile();
  const eventCount = () => new Trace(trace).batches().reduce((count, batch) => count + batch.length, 0);
  try {
    const quasigroup = { problem: "qwh", order: 36, holes: 450, balanced: true, strategy: "chron", failLimit: 40_000 };
    const ratios = [];
    for (const seed of seedsUpTo(5)) {
      const [plain, traced] = [
        await solveAfresh({ ...quasigroup, seed }),
        await solveAfresh({ ...quasigroup, seed, trace }),
      ];
      ratios.push(traced.stats.searchSeconds / plain.stats.searchSeconds);
    }
    console.log(
      `time with a full trace over time without, by seed: ${ratios.map((ratio) => ratio.toFixed(2)).join(" ")}`,
    );
    console.log(`bytes an event: ${(Deno.statSync(trace).size / eventCount()).toFixed(2)}\n`);

    console.log("| events | task | million events/s | peak MB |\n|--:|---|--:|--:|");
    // A fail comes with a wipeout and two choices. This square is too large to be solved meanwhile.
    for (const failLimit of [1_250_000, 12_500_000]) {
      const recording = await solveAfresh({ problem: "magic", order: 30, strategy: "mpcs", seed: 1, failLimit, trace });
      const events = eventCount();
      const row = (task: string, seconds: number, megabytes: number) =>
        console.log(
          `| ${events.toLocaleString("en")} | ${task} | ${(events / seconds / 1e6).toFixed(1)} | ${
            Math.round(megabytes)
          } |`,
        );
      row("search and record", recording.stats.searchSeconds, recording.peakMegabytes);
      for (const reader of Object.keys(READERS)) {
        const task = config.tasks[reader === "report" ? "analyze" : reader as "replay" | "diff"];
        const flags = task.split(" ").filter((word) => word.startsWith("--v8-flags"));
        const [seconds, megabytes, length] = await runAfresh<number[]>(import.meta.url, [reader, trace], flags);
        row(reader === "report" ? `analyze, to a page of ${Math.round(length / 1000)} kB` : reader, seconds, megabytes);
      }
    }
  } finally {
    await Deno.remove(trace);
  }
}

if (import.meta.main) {
  const [reader, file] = JSON.parse(Deno.args[0]);
  const start = performance.now();
  const result = await READERS[reader](file);
  console.log(JSON.stringify([(performance.now() - start) / 1000, peakMegabytes(), result]));
}
