import { assert } from "./assert.ts";

function* sourcesIn(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(new URL(`${name}/`, folder));
    else if (name.endsWith(".ts")) yield new URL(name, folder);
  }
}

const root = new URL("..", import.meta.url);

for (
  const [folder, allowed] of [["core", /^core\//], ["strategies", /^(strategies\/|core\/mod)/], [
    "problems",
    /^(problems\/|core\/mod)/,
  ]]
) {
  Deno.test(`${folder} imports only itself and the kernel's public half`, () => {
    const imports = [...sourcesIn(new URL(`${folder}/`, root))].flatMap((file) =>
      [...Deno.readTextFileSync(file).matchAll(/from "(\.[^"]+)"/g)].map(([, path]) =>
        new URL(path, file).href.slice(root.href.length)
      )
    );
    assert.ok(imports.length > 0);
    assert.deepEqual(imports.filter((path) => !allowed.test(path)), []);
  });
}

Deno.test("mod.ts exports all of the kernel's public half", async () => {
  const api = await import("../mod.ts");
  assert.deepEqual(Object.keys(await import("../core/mod.ts")).filter((name) => !(name in api)), []);
});
