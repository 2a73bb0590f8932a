import { InputError } from "../../core/mod.ts";

/** Whether `read` accepts its input. */
export function succeeds(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
