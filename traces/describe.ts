import type { SearchEvent } from "../core/mod.ts";
import type { TraceHeader } from "./header.ts";
import type { KnownEvent } from "./tally.ts";

/** One line for an event, in the problem's own names. */
export function describeEvent(next: SearchEvent, { variables, constraints }: TraceHeader): string {
  const event = next as KnownEvent;
  if (event.type === "choice") {
    const { variable, relation, value, depth, branch, guided } = event;
    return `choice ${variables[variable]} ${relation} ${value} (depth ${depth}, ${branch}${guided ? ", guided" : ""})`;
  }
  if (event.type === "wipeout") {
    const emptied = event.variable === null ? "" : `, emptying ${variables[event.variable]}`;
    return `wipeout in ${
      constraints[event.constraint ?? -1] ?? "the objective"
    }${emptied} (${event.assigned} assigned)`;
  }
  const fields = Object.entries(event).filter(([key]) => key !== "type" && key !== "values");
  return `${event.type} ${fields.map(([key, value]) => `${key}=${JSON.stringify(value)}`).join(" ")}`;
}
