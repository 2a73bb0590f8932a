// What a checkout offers at run time: its exports, tasks, flags, plugins, exit statuses, JSON fields and CSV columns.
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../scratch_folder.ts";

const SPEC = {
  instances: [{ problem: "magic", order: 4 }, { problem: "mknap", items: 12, optimize: true }],
  configs: { chron: { strategy: "chron" }, mpcs: { strategy: "mpcs", initFails: 2 } },
  seeds: 2,
  failLimit: 500,
};
const FILES = {
  "spec.json": JSON.stringify(SPEC),
  "wrong.txt": "1 2 3\n4 5 6\n7 8 9\n",
  "model.fzn": "var 1..3: x :: output_var;\nconstraint int_le(x, 2);\nsolve maximize x;\n",
};
const MPCS = "--strategy mpcs --init-runs 8 --init-fails 3 --fail-bound 4 --json";

// The paper's strategies give the same run in every release, so the same fields are filled. A stage needs the last.
const STAGES = [[
  `solve magic --order 7 --seed 1 --fail-limit 600 ${MPCS} --trace stuck.trace`,
  `solve magic --order 4 --seed 2 ${MPCS} --trace solved.trace`,
  `solve mknap --items 15 --optimize --seed 1 ${MPCS} --trace best.trace`,
  "solve qwh --order 6 --strategy chron --seed 1 --workers 2 --json",
  "solve jobshop --jobs 3 --machines 3 --strategy chron --seed 1 --json",
  "solve flatzinc model.fzn --strategy chron --seed 1 --json",
  "verify magic --order 3 wrong.txt --json",
  "fzn -s model.fzn",
  "list --json",
  "experiment spec.json --out results --workers 1",
], [
  "analyze stuck.trace --json",
  "analyze solved.trace --json",
  "analyze best.trace --json",
  "diff stuck.trace solved.trace --json",
  "replay best.trace --verify --json",
  "replay stuck.trace --at 300 --json",
  "replay best.trace --events",
  "replay best.trace --csv",
]];

// The keys below these depend on what is advised or chosen, which may get better.
const OPEN_ENDED = /advice\[\]\.options$|(firstDivergence|^)\.(events|context)\[\]$/;

function* fieldsOf(value, path = "") {
  if (path) yield path;
  if (value === null || OPEN_ENDED.test(path)) return;
  if (Array.isArray(value)) { for (const item of value) yield* fieldsOf(item, `${path}[]`); }
  else if (typeof value !== "object") yield `${path}:${typeof value}`;
  else for (const [key, item] of Object.entries(value)) yield* fieldsOf(item, `${path}.${key.replaceAll(" ", "_")}`);
}

/** Each flag of a help text, with `=` if it takes a value. The plugins' flags are those after a deeper indent. */
function flagsOf(help) {
  return [...help.matchAll(/^ +(--?[a-z][\w-]*)(?: (\S+))?/gm)].flatMap(([, flag, value]) => {
    const choices = value?.includes("|") ? value.split("|") : [];
    const takesValue = choices.length > 0 || /^[A-Z]+$/.test(value ?? "");
    return [takesValue ? `${flag}=` : flag, ...choices.map((choice) => `${flag}=${choice}`)];
  });
}

function factsOf(line, stdout) {
  if (line.endsWith("--csv")) return stdout.split(/\r?\n/)[0].split(",");
  if (line.startsWith("fzn")) return stdout.match(/(?<=^%%%mzn-stat: )\w+/gm) ?? [];
  if (!/--json|--events/.test(line)) return [];
  const values = stdout.split("\n").filter(Boolean).map((text) => JSON.parse(text));
  return values.flatMap((value) => [...fieldsOf(value, line.endsWith("--events") ? value.type : "")]);
}

/** A map from each subject, such as a command line, to the set of facts about it. */
export async function surfaceOf(root) {
  using folder = scratchFolder(FILES);
  const surface = new Map();
  const note = (subject, facts) => surface.set(subject, new Set(facts));
  const run = async (line) => {
    const args = ["task", "-q", "-c", `${root}/deno.json`, ...line.split(" ")];
    const options = { args, cwd: folder.path, env: { INIT_CWD: folder.path, NO_COLOR: "1" } };
    const { code, stdout } = await new Deno.Command(Deno.execPath(), options).output();
    return { code, stdout: new TextDecoder().decode(stdout) };
  };

  note("exports", Object.keys(await import(pathToFileURL(`${root}/mod.ts`).href)));
  const { tasks } = JSON.parse(Deno.readTextFileSync(`${root}/deno.json`));
  note("tasks", Object.keys(tasks));
  for (const name of Object.keys(tasks).filter((name) => tasks[name].endsWith(`.ts ${name}`))) {
    note(`${name} --help`, flagsOf((await run(`${name} --help`)).stdout));
  }
  for (const line of STAGES.flat()) {
    const { code, stdout } = await run(line);
    note(line, [`exit=${code}`, ...factsOf(line, stdout)]);
    if (line !== "list --json") continue;
    for (const { kind, name, options } of JSON.parse(stdout)) {
      note(`${kind} ${name}`, ["exists", ...options.map(({ key, type }) => `${key}:${type}`)]);
    }
  }
  const results = [...Deno.readDirSync(`${folder.path}/results`)].map(({ name }) => name).sort();
  note("results", results.filter((name) => name !== "lock"));
  for (const name of results.filter((name) => name.endsWith(".csv"))) {
    note(`results/${name}`, folder.read(`results/${name}`).replace("\ufeff", "").split(/\r?\n/)[0].split(","));
  }
  return surface;
}

/** A line for each subject. A fact that a longer one implies is left out. */
export function writeSurface(surface) {
  const isImplied = (fact, facts) =>
    facts.some((other) => /^[.:[]/.test(other.slice(fact.length)) && other.startsWith(fact));
  return [...surface].map(([subject, facts]) =>
    `${subject}\t${[...facts].filter((fact, _, all) => !isImplied(fact, all)).join(" ")}\n`
  ).join("");
}

/** What the text of a released surface has, and `surface` lacks. */
export function lostFrom(released, surface) {
  return released.trim().split(/\r?\n/).map((line) => line.split("\t")).flatMap(([subject, facts = ""]) =>
    facts.split(" ").filter((fact) => fact && !surface.get(subject)?.has(fact)).map((fact) => `${subject}: ${fact}`)
  );
}
