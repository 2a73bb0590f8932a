import type { RestartEvent, SearchEvent } from "../../core/mod.ts";
import { toCsv } from "../../traces/csv.ts";
import { describeAtom } from "../../traces/describe.ts";
import { kernelEventOf } from "../../traces/event_kinds.ts";
import type { Trace } from "../../traces/mod.ts";
import { wordsOf } from "../../traces/words.ts";
import { outputClosed, print } from "../process/output.ts";

const COLUMNS = [
  "type",
  "variable",
  "relation",
  "value",
  "depth",
  "branch",
  "guided",
  "constraint",
  "assigned",
  "count",
];

export interface Selection {
  readonly csv: boolean;
  readonly kind: readonly string[];
  readonly restarts?: string;
}

/** Prints the selected events as JSON Lines or CSV. Returns false if the trace proves incomplete. */
export function exportEvents(trace: Trace, { csv, kind, restarts }: Selection): boolean {
  const kinds = kind.flatMap((list) => list.split(","));
  const [first, last = first] = restarts?.split("-").map(Number) ?? [0, Infinity];
  let search = 0;
  let index = 0;
  let complete = false;
  if (csv) print(["index", "search", ...COLUMNS, "other"].join());
  for (const batch of trace.batches()) {
    const lines = [];
    for (const event of batch) {
      if (event.type === "restart") search = (event as RestartEvent).number;
      complete ||= event.type === "end";
      if (search >= first && search <= last && (kinds.length === 0 || kinds.includes(event.type))) {
        lines.push(csv ? `${index},${search},${csvLine(event, trace)}` : JSON.stringify(event));
      }
      index++;
    }
    if (lines.length > 0) print(lines.join("\n"));
    if (outputClosed.aborted) return true;
  }
  return complete;
}

function csvLine(event: SearchEvent, { header }: Trace): string {
  const words = wordsOf(header);
  const fields: Record<string, unknown> = { ...event };
  if (typeof fields.constraint === "number") fields.constraint = words.culprit(fields.constraint);
  const kernelEvent = kernelEventOf(event);
  if (kernelEvent?.type === "nogood") {
    fields.atoms = kernelEvent.atoms.map((atom) => describeAtom(atom, header));
    fields.involved = kernelEvent.involved.map((variable) => words.variable(variable));
  } else if (kernelEvent?.type === "open" && kernelEvent.last) {
    Object.assign(fields, kernelEvent.last);
    delete fields.last;
  }
  if (typeof fields.variable === "number") fields.variable = words.variable(fields.variable);
  const other = Object.entries(fields).filter(([key]) => !COLUMNS.includes(key));
  const row = [...COLUMNS.map((key) => fields[key]), other.length > 0 ? Object.fromEntries(other) : ""];
  return toCsv([row]);
}
