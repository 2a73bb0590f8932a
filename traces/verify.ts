import type { Plugin } from "../core/mod.ts";
import { describeEvent } from "./describe.ts";
import { Follower } from "./follower.ts";
import type { Trace } from "./trace.ts";

/**
 * Applies the recorded decisions to a fresh model, and confirms every wipeout and solution. Returns the first event
 * that the model contradicts, in words, or undefined. `plugins` must bring a problem that is not built in.
 */
export function verifyTrace(trace: Trace, plugins?: readonly Plugin[]): string | undefined {
  const follower = new Follower(trace.header, plugins);
  let index = 0;
  for (const batch of trace.batches()) {
    for (const event of batch) {
      const fault = follower.follow(event);
      if (fault) return `event ${index}, ${describeEvent(event, trace.header)}: ${fault}`;
      index++;
    }
  }
}
