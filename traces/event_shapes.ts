// Checksums catch accidents. These catch a trace that another program wrote wrongly, before an analysis trips on it.
import { z } from "zod";
import type { SearchEvent } from "../core/mod.ts";

const count = z.int().min(0);
// JSON writes an infinity as null.
const number = z.number().nullable();
const solution = z.object({ values: z.array(z.number()), objective: number });

const SHAPES = new Map<string, z.ZodType>(Object.entries({
  restart: z.object({ number: count, phase: z.string(), guide: number, objectiveBound: number }),
  solution,
  candidate: solution,
  searchEnd: z.object({
    fails: count,
    choices: count,
    choicePoints: count,
    guidedChoicePoints: count,
    mostAssigned: count,
  }),
  end: z.object({ status: z.string() }),
  note: z.object({ subject: z.string(), labels: z.array(z.string()), measures: z.record(z.string(), number) }),
  pool: z.object({ ceiling: number }),
  elite: z.object({ slot: count.max(1_000_000), score: number, values: z.array(number), broken: z.array(count) }),
}));

/** Throws unless `event` has the fields that readers of its kind rely on. A plugin's own kinds may have any. */
export function checkShape(event: SearchEvent): void {
  const [issue] = SHAPES.get(event.type)?.safeParse(event).error?.issues ?? [];
  if (issue) throw new Error(`an event of the kind ${event.type} has a wrong ${issue.path.join(".")}`);
}
