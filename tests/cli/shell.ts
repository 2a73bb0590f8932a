import { fileURLToPath } from "node:url";
import { prepare } from "../../mod.ts";

const main = fileURLToPath(new URL("../../cli/main.ts", import.meta.url));
const config = fileURLToPath(new URL("../../deno.json", import.meta.url));

/** Starts a line of bash in which `multipoint` is the command line. `ended` gives its status and output. */
export function startShell(line, cwd, env = {}) {
  const script = `set -o pipefail; ${line.replaceAll("multipoint", '"$0" run -q -A -c "$1" "$2"')}`;
  const args = ["-c", script, Deno.execPath(), config, main];
  const child = new Deno.Command("bash", { args, cwd, env, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
  const rescue = setTimeout(() => child.kill("SIGKILL"), 120_000);
  const ended = child.output().then(({ code, stdout, stderr }) => {
    clearTimeout(rescue);
    return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
  });
  return { pid: child.pid, kill: (signal) => child.kill(signal), ended };
}

export function shell(line, cwd, env) {
  return startShell(line, cwd, env).ended;
}

/** What is wrong with the solution that `--out` saved, for the instance that `options` generate. */
export async function faultIn(folder, name, options) {
  const { problem, instance } = await prepare(options);
  return problem.check(instance, problem.readSolution({ name, text: folder.read(name) }, instance));
}
