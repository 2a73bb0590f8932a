import { assert } from "../assert.ts";

Deno.test("events and the domains that subscribers see are read-only by type", async () => {
  const file = await Deno.makeTempFile({ suffix: ".ts" });
  await Deno.writeTextFile(
    file,
    `import type { PluginContext } from "${import.meta.resolve("../../mod.ts")}";
    export function observe({ events, domains }: PluginContext): void {
      // @ts-expect-error: events cannot be changed
      events.on("choice").subscribe((choice) => choice.value = domains.min(0));
      // @ts-expect-error: domains cannot be narrowed
      domains.remove(0, 0);
    }`,
  );
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args: ["check", "-c", "deno.json", file] })
    .output();
  await Deno.remove(file);
  assert.ok(success, new TextDecoder().decode(stderr));
});
