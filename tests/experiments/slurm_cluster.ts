import { existsSync } from "node:fs";
import { until } from "./workspace.ts";

export const canStartSlurm = Deno.uid() === 0 &&
  ["munged", "slurmctld", "slurmd", "sbatch"].every((name) =>
    (Deno.env.get("PATH") ?? "").split(":").some((folder) => existsSync(`${folder}/${name}`))
  );

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A real Slurm of one node, with arrays of at most three tasks. */
export async function startSlurm() {
  const folder = Deno.makeTempDirSync();
  Deno.chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) Deno.mkdirSync(`${folder}/${name}`);
  Deno.writeFileSync(`${folder}/key`, crypto.getRandomValues(new Uint8Array(128)), { mode: 0o400 });
  const settings = {
    ClusterName: "test",
    SlurmctldHost: `${Deno.hostname().split(".")[0]}(127.0.0.1)`,
    SlurmctldPort: freePort(),
    SlurmdPort: freePort(),
    SlurmUser: "root",
    AuthType: "auth/munge",
    AuthInfo: `socket=${folder}/munge.sock`,
    ProctrackType: "proctrack/pgid",
    TaskPlugin: "task/none",
    JobAcctGatherType: "jobacct_gather/none",
    MpiDefault: "none",
    SelectType: "select/cons_tres",
    SelectTypeParameters: "CR_CPU",
    SchedulerParameters: "batch_sched_delay=0,sched_interval=1",
    SlurmdParameters: "config_overrides",
    MaxArraySize: 3,
    StateSaveLocation: `${folder}/state`,
    SlurmdSpoolDir: `${folder}/spool`,
    SlurmctldPidFile: `${folder}/slurmctld.pid`,
    SlurmdPidFile: `${folder}/slurmd.pid`,
    NodeName: "localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000",
    PartitionName: "lab Nodes=localhost State=UP",
  };
  const env = { SLURM_CONF: `${folder}/slurm.conf` };
  Deno.writeTextFileSync(env.SLURM_CONF, Object.entries(settings).map((pair) => `${pair.join("=")}\n`).join(""));
  const daemons = [];
  const start = (command, ...args) =>
    daemons.push(new Deno.Command(command, { args, env, stdout: "null", stderr: "null" }).spawn());
  const ask = async (command, ...args) =>
    new TextDecoder().decode((await new Deno.Command(command, { args, env }).output()).stdout);
  const stop = async () => {
    for (const daemon of daemons.reverse()) await daemon[Symbol.asyncDispose]();
    Deno.removeSync(folder, { recursive: true });
  };
  try {
    const files = { "key-file": "key", socket: "munge.sock", "pid-file": "munge.pid", "seed-file": "seed" };
    start(
      "munged",
      "--foreground",
      "--force",
      ...Object.entries(files).map(([flag, name]) => `--${flag}=${folder}/${name}`),
    );
    await until(() => existsSync(`${folder}/munge.sock`));
    start("slurmctld", "-D");
    start("slurmd", "-D", "-N", "localhost");
    await until(async () => (await ask("sinfo", "--noheader", "--format=%t")).trim() === "idle");
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, ask, [Symbol.asyncDispose]: stop };
}
