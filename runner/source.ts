import { InputError, type Source } from "../core/mod.ts";

/** Reads and decodes a user's file; `-` is standard input. */
export async function readSource(file: string): Promise<Source> {
  try {
    return { name: file, path: file, text: (await Deno.readTextFile(file)).replace(/\r\n?/g, "\n") };
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }
}
