import { prepare, record, Trace } from "../../mod.ts";

export const scratch = Deno.makeTempDirSync();
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));

export const hard = {
  problem: "qwh",
  order: 34,
  holes: 400,
  balanced: true,
  seed: 1,
  strategy: "mpcs",
  initFails: 3,
  failLimit: 600,
};

export async function recorded(options, level = "full", name = crypto.randomUUID()) {
  const run = await prepare(options);
  const live = [];
  record(run, `${scratch}/${name}`, { level });
  run.events.all.subscribe((event) => live.push(event));
  return { result: await run.start(), live, trace: new Trace(`${scratch}/${name}`) };
}
