// The `minizinc` command on the user's PATH.
import { dirname, join, sep } from "node:path";
import { InputError } from "../../../core/mod.ts";
import { Janitor } from "./janitor.ts";
import type { Job, Outcome } from "./job.ts";

// No string can be much longer.
const LARGEST_PRODUCT = 500 << 20;

const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/** Runs MiniZinc in the present folder and returns what it prints. */
export function runMiniZinc(args: string[]): string {
  let result;
  try {
    result = new Deno.Command("minizinc", { args }).outputSync();
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "it is not installed" : (error as Error).message;
    throw new InputError(`this needs the minizinc command, which could not be run: ${cause}`);
  }
  if (result.success) return decode(result.stdout).trim();
  throw new InputError(`MiniZinc says: ${decode(result.stderr).trim().replace(/\s+/g, " ")}`);
}

/** Its version, such as 2.6.4. Undefined if there is no such command, or no permission to run it. */
export function installedVersion(): string | undefined {
  let said;
  try {
    said = decode(new Deno.Command("minizinc", { args: ["--version"] }).outputSync().stdout);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotCapable) return undefined;
    throw cannotRun((error as Error).message);
  }
  const version = /version (\d+\.\d+[.\d]*)/.exec(said)?.[1];
  if (version === undefined) throw cannotRun("it does not state its version");
  return version;
}

function cannotRun(cause: string): InputError {
  return new InputError(`the minizinc command could not be run: ${cause}`);
}

export async function runInstalled({ files, args, input = "", products = [], signal: stop }: Job): Promise<Outcome> {
  const cwd = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "multipoint-" }));
  const janitor = new Janitor(cwd);
  try {
    for (const [name, text] of Object.entries(files)) {
      Deno.mkdirSync(dirname(join(cwd, name)), { recursive: true });
      Deno.writeTextFileSync(join(cwd, name), text);
    }
    const child = spawn(args, cwd, stop);
    // A MiniZinc that stops reading says why in its exit status.
    const feeding = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    const [{ success, signal, stdout, stderr }] = await janitor.during(
      child.pid,
      Promise.all([child.output(), feeding]),
    );
    if (success && products.some((name) => Deno.statSync(join(cwd, name)).size > LARGEST_PRODUCT)) {
      return { success: false, stdout: "", stderr: `what it wrote is over ${LARGEST_PRODUCT >> 20} MB`, products: [] };
    }
    return {
      success,
      stdout: decode(stdout).replaceAll("\r\n", "\n"),
      stderr: decode(stderr).replaceAll(sep, "/").replaceAll(`${cwd.replaceAll(sep, "/")}/`, "") +
        (signal ? `\nit was ended by ${signal}` : ""),
      products: success ? products.map((name) => Deno.readTextFileSync(join(cwd, name)).replaceAll("\r\n", "\n")) : [],
    };
  } finally {
    await Deno.remove(cwd, { recursive: true }).finally(() => janitor.dismiss());
  }
}

function spawn(args: readonly string[], cwd: string, signal?: AbortSignal): Deno.ChildProcess {
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  try {
    return new Deno.Command("minizinc", { args: [...args], cwd, signal, ...pipes })
      .spawn();
  } catch (error) {
    throw cannotRun((error as Error).message);
  }
}
