import type { ComparisonView, EffortView, NodeView, RunView, SearchTreeView, TimelineView } from "../views.ts";
import type { DeadEndView, SourceView } from "../views.ts";
import { queryOf } from "./state.ts";

interface Views {
  runs: RunView[];
  timeline: TimelineView;
  worker: { trace: number };
  place: { search: number; leaf: number };
  tree: SearchTreeView;
  node: NodeView;
  effort: EffortView;
  source: SourceView;
  deadEnd: DeadEndView;
  comparison: ComparisonView;
}

export type Question = Readonly<Record<string, string | number | undefined>>;

const MOST_REMEMBERED = 24;
const remembered = new Map<string, unknown>();

let axis: string | undefined;

/** Places in later questions are on this axis, unless they name another. */
export function askOn(name: string): void {
  axis = name;
}

/** Asks the server. What it says of a trace is remembered until `forget`, so that a view can be redrawn freely. */
export async function ask<Name extends keyof Views>(name: Name, question: Question = {}): Promise<Views[Name]> {
  const address = `${name}?${queryOf({ axis, ...question })}`;
  if (!remembered.has(address) || name === "runs") {
    const response = await fetch(address).catch(() => {
      throw new Error("The explorer has stopped. Run explore again, and open the address that it prints.");
    });
    if (!response.ok) throw new Error(await response.text());
    remembered.set(address, await response.json());
  }
  const view = remembered.get(address);
  remembered.delete(address);
  remembered.set(address, view);
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return view as Views[Name];
}

export function forget(): void {
  remembered.clear();
}
