import { fileURLToPath } from "node:url";

const config = fileURLToPath(new URL("../../deno.json", import.meta.url));

export async function task(args, cwd = Deno.cwd()) {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["task", "-q", "-c", config, ...args],
    cwd,
    env: { INIT_CWD: cwd },
  });
  const { code, stdout, stderr } = await command.output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}
