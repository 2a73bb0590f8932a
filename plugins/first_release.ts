// The names that the first release had. Every other built-in name gives way to a user's plugin, which may be older than
// it. So nothing is ever added here.

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** The options of every run, then the flags of `solve`, then those of `fzn`. */
export const FIRST_FLAGS: readonly string[] = words(`
  problem file instanceSeed strategy varOrder valueOrder constraint observer plugin seed failLimit timeLimit solutions
  workers json out trace traceLevel force help
  allSolutions solutionCount intermediate freeSearch randomSeed statistics milliseconds parallel`);

const OF_RESTART = "eliteSize backtrack initRuns initFails failSequence score elitePolicy";

const PLUGINS = `
  problem qwh: order holes balanced views format symbolsFrom
  problem magic: order holes format
  problem mknap: index format items dimensions tightness target lagrangian optimize
  problem jobshop: jobs machines edgeFinding leftShift
  problem flatzinc: data free
  strategy chron lds:
  strategy restart: ${OF_RESTART}
  strategy mpcs: ${OF_RESTART} p bound
  strategy lns: freeShare neighbourhoodFails proofShare score
  variableOrder min-domain input model activity impact marginal surest:
  variableOrder weighted-degree: weigh weightDecay
  valueOrder random min max model fewest-rivals activity impact marginal root-marginal:
  failSequence poly luby linear fixed spiked: failBound
  failSequence geometric: failBound failGrowth
  score assigned assigned-satisfied graded:
  elitePolicy tolerant: tolerance
  elitePolicy reseed: patience
  elitePolicy adaptive-p:
  constraint nogoods: nogoodPaths`.trim().split("\n").map((line) => {
  const [[kind, ...names], options] = line.split(":").map(words);
  return { kind, names, options };
});

/** The options that a built-in plugin had in the first release, or undefined if there was none of that name. */
export function firstOptionsOf(plugin: { kind: string; name: string }): readonly string[] | undefined {
  return PLUGINS.find(({ kind, names }) => kind === plugin.kind && names.includes(plugin.name))?.options;
}
