import { faultPlace } from "../cli/process/fault_place.ts";
import { assert } from "./assert.ts";

function* sourcesIn(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(new URL(`${name}/`, folder));
    else if (name.endsWith(".ts")) yield new URL(name, folder);
  }
}

const root = new URL("..", import.meta.url);

// A folder imports only from those before it.
const ORDER = [
  "core",
  "constraints",
  "modelling",
  "learning",
  "strategies",
  "problems",
  "plugins",
  "runner",
  "traces",
  "portfolio",
]
  .concat("explain", "conformance", "mod.ts", "explorer", "experiments", "cli", "bench", "packaging", "examples");
const FOLDERS = [...Deno.readDirSync(root)].filter(({ isDirectory }) => isDirectory).map(({ name }) => name)
  .filter((name) => ORDER.includes(name));

function importsOf(folder) {
  return [...sourcesIn(new URL(`${folder}/`, root))].flatMap((file) =>
    [...Deno.readTextFileSync(file).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)].map(([, path]) => ({
      file: file.href.slice(root.href.length),
      path: new URL(path, file).href.slice(root.href.length),
    }))
  );
}

Deno.test("imports between folders point one way", () => {
  for (const folder of FOLDERS) {
    const allowed = ORDER.slice(0, ORDER.indexOf(folder) + 1);
    assert.deepEqual(importsOf(folder).filter(({ path }) => !allowed.includes(path.split("/")[0])), []);
  }
  assert.ok(importsOf("cli").length > 0);
});

for (const folder of ["constraints", "modelling", "strategies", "problems"]) {
  Deno.test(`${folder} imports only itself, the library for models and the kernel's public half`, () => {
    const allowed = new RegExp(`^(${folder}/|constraints/|modelling/mod|core/mod)`);
    // The types of a model's pictures and improver are added to the kernel's own.
    const isExtension = ({ file, path }) => file.startsWith("modelling/") && path === "core/contracts/model.ts";
    assert.deepEqual(importsOf(folder).filter((one) => !allowed.test(one.path) && !isExtension(one)), []);
  });
}

Deno.test("the built-in plugins use only constraints that mod.ts exports, and it exports every kind of part", async () => {
  const api = await import("../mod.ts");
  const textsOf = (...folders) =>
    folders.flatMap((folder) => [...sourcesIn(new URL(`${folder}/`, root))]).map((file) => Deno.readTextFileSync(file));
  const used = textsOf("modelling", "strategies", "problems")
    .flatMap((text) => [...text.matchAll(/^import \{([^}]*)\} from "[./]*constraints\//gm)])
    .flatMap(([, names]) => names.split(",").map((name) => name.trim()).filter((name) => !/^(type |$)/.test(name)));
  const kinds = textsOf("core", "learning", "strategies")
    .flatMap((text) => [...text.matchAll(/const (\w+): PartKind<[^[]*> =/g)].map(([, name]) => name));
  assert.ok(used.includes("inverse") && kinds.includes("nogoodPolicies"));
  assert.deepEqual([...used, ...kinds].filter((name) => !(name in api)), []);
});

Deno.test("strategies and problems hear events from the stream", () => {
  const sources = ["constraints", "strategies", "problems", "examples"]
    .flatMap((folder) => [...sourcesIn(new URL(`${folder}/`, root))]);
  assert.deepEqual(sources.filter((file) => /\.listen\b/.test(Deno.readTextFileSync(file))).map(String), []);
});

Deno.test("nothing outside a problem's folder tests for its name", () => {
  const testsName = /[=!]== "(qwh|magic|mknap|jobshop|flatzinc)"/;
  const sources = FOLDERS.filter((folder) => folder !== "problems" && folder !== "bench")
    .flatMap((folder) => [...sourcesIn(new URL(`${folder}/`, root))]);
  assert.deepEqual(sources.filter((file) => testsName.test(Deno.readTextFileSync(file))).map(String), []);
});

Deno.test("mod.ts exports all of the kernel's public half", async () => {
  const api = await import("../mod.ts");
  assert.deepEqual(Object.keys(await import("../core/mod.ts")).filter((name) => !(name in api)), []);
});

Deno.test("a plugin's fault is placed in the user's file, whichever folder of the program threw it", () => {
  for (const folder of FOLDERS.filter((name) => ORDER.indexOf(name) <= ORDER.indexOf("cli"))) {
    const stack = `Error\n    at f (${root}${folder}/any.ts:1:2)\n    at g (${root}study/mine.ts:3:4)`;
    const cause = Object.assign(new Error(), { stack });
    assert.match(faultPlace(new Error("oops", { cause })), /mine\.ts:3:4\)$/, folder);
  }
});
