import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** Runs a tool to its end, and shows what it said only if it fails. */
export function runTool(command: string, args: string[], cwd: string): void {
  const { success, stdout, stderr } = new Deno.Command(command, { args, cwd }).outputSync();
  if (!success) {
    throw new Error(
      `${command} ${args[0]} failed:\n${new TextDecoder().decode(Uint8Array.from([...stdout, ...stderr]))}`,
    );
  }
}

/** The paths of the files under `folder`, from `base` and with forward slashes. Hidden ones are left out. */
export function filesIn(base: string, folder = ""): string[] {
  return [...Deno.readDirSync(join(base, folder))].filter(({ name }) => !name.startsWith(".")).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    return entry.isDirectory ? filesIn(base, path) : [path];
  });
}

/** Does `work` in a scratch folder, which is then removed. */
export function inScratchFolder<Value>(work: (folder: string) => Value): Value {
  const folder = Deno.makeTempDirSync({ prefix: "multipoint-" });
  try {
    return work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Runs a task's `work`, which makes one file in the folder that the command line names, or else in the checkout. */
export function runTask(work: (destination: string) => string): void {
  try {
    if (Deno.args.length > 1 || Deno.args[0]?.startsWith("-")) {
      throw new Error("the one argument is a folder to write to");
    }
    const destination = Deno.args[0] ? resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0]) : ROOT;
    Deno.mkdirSync(destination, { recursive: true });
    console.log(work(destination));
  } catch (error) {
    console.error(`error: ${(error as Error).message}`);
    Deno.exit(1);
  }
}
