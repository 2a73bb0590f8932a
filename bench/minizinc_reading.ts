import { prepare, Random } from "../mod.ts";
import { peakMegabytes, runAfresh } from "./case.ts";
import { timed } from "./minizinc_run.ts";

const MEGABYTES = [12.5, 25, 50, 100];

/** FlatZinc as MiniZinc writes it for reified sums and clauses. Its last constraint fails, so nothing is searched. */
function generated(bytes: number): string {
  const random = new Random(1, "flatzinc");
  const declarations = ["array [1..2] of int: two = [1,-1];", "array [1..4] of int: four = [2,3,-1,-4];"];
  const constraints = [];
  const name = (group: number, place: number) => `X_INTRODUCED_${3 * group + place}_`;
  for (let group = 0, size = 0; size < bytes; group++) {
    const earlier = (place: number) => name(random.below(group + 1), place);
    const [number, first, second] = [0, 1, 2].map((place) => name(group, place));
    const made = [first, second].map((flag) => `var bool: ${flag} ::var_is_introduced :: is_defined_var;`);
    const declared = [`var 0..${10 + random.below(200)}: ${number};`, ...made].join("\n");
    const posted = [
      `constraint int_lin_le_reif(two,[${number},${earlier(0)}],-3,${first}):: defines_var(${first});`,
      `constraint int_eq_reif(${earlier(0)},${random.below(10)},${second}):: defines_var(${second});`,
      `constraint bool_clause([${first},${earlier(1)}],[${earlier(2)}]);`,
      `constraint int_lin_le(four,[${[0, 0, 0, 0].map(earlier)}],500);`,
    ].join("\n");
    declarations.push(declared);
    constraints.push(posted);
    size += declared.length + posted.length + 2;
  }
  return [...declarations, ...constraints, "constraint int_lt(1,0);", "solve satisfy;\n"].join("\n");
}

/** The time and memory from a FlatZinc file to a store that is ready to search, at four sizes. */
export async function benchmarkReading(): Promise<void> {
  const file = await Deno.makeTempFile({ suffix: ".fzn" });
  try {
    console.log(
      "| MB | processor seconds | seconds on the clock | peak MB | Gecode's processor seconds |\n|--:|--:|--:|--:|--:|",
    );
    for (const megabytes of MEGABYTES) {
      await Deno.writeTextFile(file, generated(megabytes * 1e6));
      const { processor, clock, peak } = await runAfresh<Record<string, number>>(import.meta.url, file);
      const gecode = await timed(["fzn-gecode", file]).then(({ seconds }) => seconds.toFixed(2), () => "not run");
      console.log(`| ${megabytes} | ${processor.toFixed(2)} | ${clock.toFixed(2)} | ${Math.round(peak)} | ${gecode} |`);
    }
  } finally {
    await Deno.remove(file);
  }
}

if (import.meta.main) {
  await prepare({ problem: "flatzinc", file: JSON.parse(Deno.args[0]) });
  const { user, system } = process.cpuUsage();
  console.log(
    JSON.stringify({ processor: (user + system) / 1e6, clock: performance.now() / 1000, peak: peakMegabytes() }),
  );
}
