// What the tests of other solvers and of tuning need, and stand-ins for solvers that misbehave.

function works(command, ...args) {
  try {
    return new Deno.Command(command, { args }).outputSync().success;
  } catch {
    return false;
  }
}

export const hasIrace = works("Rscript", "-e", "library(irace)");
export const hasMiniZinc = works("minizinc", "--version");
export const hasGecode = works("minizinc", "--solver-json", "org.gecode.gecode");

/** Its solutions have x + y at most 5, and the best is x = 4, y = 1, which is worth 9. */
export const KNAPSACK = `var 0..4: x; var 0..4: y;
constraint x + y <= 5;
solve maximize 2 * x + y;
`;

/** Adds `NAME.msc`, a shell script for KNAPSACK in which `found X Y VALUE` prints a solution. */
export function addSolver(space, name, script) {
  const prelude = `#!/bin/sh
for word; do case $word in *.fzn) file=$word; esac; done
goal=$(sed -n 's/^solve.*imize \\(.*\\);/\\1/p' "$file")
found() { printf 'x = %s;\\ny = %s;\\n%s = %s;\\n----------\\n' "$1" "$2" "$goal" "$3"; }
`;
  space.write(`${name}.sh`, `${prelude}${script}\n`);
  Deno.chmodSync(`${space.cwd}/${name}.sh`, 0o755);
  space.write(`${name}.msc`, {
    id: `test.${name}`,
    name,
    version: "1",
    executable: `${name}.sh`,
    stdFlags: ["-a", "-t", "-r"],
  });
}
