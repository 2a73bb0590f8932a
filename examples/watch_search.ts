// Multipoint as a library: RxJS operators summarise the events of a run.
//   deno run --allow-read --allow-env examples/watch_search.ts
import { prepare } from "multipoint";
import { count, distinctUntilChanged, groupBy, map, mergeMap, scan } from "rxjs";

const run = await prepare({ problem: "magic", order: 5, strategy: "restart", initRuns: 0, seed: 1 });

run.events.on("wipeout").pipe(
  scan((most, { assigned }) => Math.max(most, assigned), 0),
  distinctUntilChanged(),
).subscribe((most) => console.log(`a dead end with ${most} variables assigned`));

run.events.on("wipeout").pipe(
  groupBy(({ constraint }) => constraint === null ? "the objective" : run.model.constraints[constraint].name),
  mergeMap((group) => group.pipe(count(), map((fails) => `${fails} fails in ${group.key}`))),
).subscribe(console.log);

const { status, stats } = await run.start();
console.log(`${status} after ${stats.fails} fails`);
