import { fileURLToPath } from "node:url";

/** What one run of either solver took. */
export interface Effort {
  readonly status: string;
  readonly fails: number;
  readonly seconds: number;
}

const LIBRARIES = ["search", "minimodel", "int", "kernel", "support"].map((part) => `-lgecode${part}`);

/** Builds `gecode_peer.cpp` in `folder` and returns a way to run it, or undefined without g++ and Gecode. */
export async function buildGecodePeer(folder: string): Promise<((...args: string[]) => Promise<Effort>) | undefined> {
  const source = fileURLToPath(new URL("gecode_peer.cpp", import.meta.url));
  const binary = `${folder}/gecode_peer`;
  const args = ["-O3", "-march=native", "-DNDEBUG", "-o", binary, source, ...LIBRARIES, "-lpthread"];
  try {
    if (!(await new Deno.Command("g++", { args }).output()).success) return undefined;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
  return async (...args) => {
    const { success, stdout, stderr } = await new Deno.Command(binary, { args }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    return JSON.parse(new TextDecoder().decode(stdout));
  };
}
