import { assert } from "./assert.ts";

async function deno(...args) {
  const options = { args, cwd: new URL("..", import.meta.url), env: { NO_COLOR: "1" } };
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  const text = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  assert.ok(success, text);
  return text;
}

Deno.test("every export is documented", async () => {
  await deno("doc", "--lint", "mod.ts");
});

Deno.test("the examples in the documentation of exports run", async () => {
  const folders = [
    "mod.ts",
    "core",
    "runner",
    "strategies",
    "constraints",
    "modelling",
    "problems",
    "conformance",
    "portfolio",
    "explain",
  ];
  assert.match(await deno("test", "--doc", "--no-check", "-A", ...folders), /[1-9]\d* passed/);
});
