// What traces of formats 1 and 2 leave unsaid, worked out as they are read. Nothing else knows of those formats.
import type { SearchEvent } from "../core/mod.ts";
import { INVITED_KINDS } from "./event_kinds.ts";
import type { TraceHeader } from "./header.ts";

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

// Format 1 does not say whose each option is. These were all the built-in ones: those of every run, then by plugin.
const FIRST_FLAGS = words(`
  problem file instanceSeed strategy varOrder valueOrder constraint observer plugin seed failLimit timeLimit solutions`);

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

/** The header, with the options of users' plugins marked as such. */
export function upgraded(header: TraceHeader): TraceHeader {
  if ((header.format ?? 1) > 1) return header;
  const builtIn = header.plugins.flatMap((plugin) =>
    PLUGINS.find(({ kind, names }) => kind === plugin.kind && names.includes(plugin.name))?.options ?? []
  );
  const userOptions = Object.keys(header.config).filter((key) => !FIRST_FLAGS.includes(key) && !builtIn.includes(key));
  return userOptions.length > 0 ? { ...header, userOptions } : header;
}

// Formats 1 and 2 do not say who emitted an event. It was Multipoint's if it has all the fields that are listed here.
const KINDS_OF_FORMAT_1 = words("start restart choice wipeout fail solution candidate searchEnd end");
const KINDS_OF_FORMAT_2 = new Map(Object.entries({
  nogood: words("number atoms lbd depth"),
  forget: words("nogoods"),
  backjump: words("depth"),
  probe: words("variable relation value depth failed"),
  cutoff: words("depth branches"),
  open: words("number depth last bound"),
  bound: words("bound objective"),
  turn: words("tactic work gain"),
  walk: words("round origin moves objective accepted pool"),
}));

/** The emitter of an event that a trace has without one. */
export function untoldEmitterOf(event: SearchEvent, { format = 1 }: Pick<TraceHeader, "format">): string | undefined {
  if (format > 2 || KINDS_OF_FORMAT_1.includes(event.type) || INVITED_KINDS.has(event.type)) return undefined;
  return format === 2 && KINDS_OF_FORMAT_2.get(event.type)?.every((field) => field in event) ? undefined : "a plugin";
}
