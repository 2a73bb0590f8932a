// Explanations by time points (Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative propagator", 2011): a task
// is named only as running at the point where the resource is full, not with the bounds that it happened to have.
import type { Atom, Because, Past } from "../../core/mod.ts";
import type { ResourceTask } from "./cumulative.ts";

// A hint is one of these rules, plus `RULES` times the task that it was applied to.
export const SIGN = 0;
/** The task's sure part begins where the profile is highest. */
export const PEAK = 1;
export const TOO_GREEDY = 2;
export const DEMAND = 3;
export const START = 4;
/** The task's latest end closes a window that is too full. */
export const ENERGY = 5;
export const RULES = 8;

/** The time in which a task surely ran, from `from` up to `to`. Mirrored, time runs backwards and point t is −t − 1. */
interface Part {
  readonly task: ResourceTask;
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly height: number;
}

export function explainCumulative(
  tasks: readonly ResourceTask[],
  capacity: number,
  atom: Atom | null,
  past: Past,
  because: Because,
): boolean {
  const rule = past.hint % RULES;
  const task = tasks[(past.hint - rule) / RULES];
  if (rule === SIGN || (rule === PEAK && atom!.value <= 0)) return true;
  if (rule === ENERGY) return explainEnergy(tasks, task, capacity, past, because);
  if (rule === PEAK) {
    const point = past.max(task.start);
    const crowd = crowdAt(partsWithin(tasks, -1, point, point, false, past), point, atom!.value);
    if (!crowd) return false;
    const middle = Math.floor((latestFrom(crowd) + earliestTo(crowd) - 1) / 2);
    nameRunning(crowd, middle, middle, false, because);
    return true;
  }
  const own = (past.hint - rule) / RULES;
  const room = past.max(capacity);
  because.atMost(capacity, room);
  if (rule === START) return explainStart(tasks, own, room, atom!, past, because);
  if (rule === TOO_GREEDY) because.atLeast(task.demand, room + 1);
  else if (atom!.value >= room) because.atLeast(task.duration, 1);
  else {
    const length = past.min(task.duration);
    const [from, to] = [past.max(task.start), past.min(task.start) + length];
    const parts = partsWithin(tasks, own, from, to - 1, false, past);
    const full = lastFullPoint(parts, from, to - 1, room - atom!.value);
    if (!full) return false;
    nameRunning([...full.crowd, { task, from, to, length, height: 0 }], full.point, full.point, false, because);
  }
  return true;
}

/** A bound may have jumped over several full stretches. Each is named by one crowd of tasks. */
function explainStart(
  tasks: readonly ResourceTask[],
  own: number,
  room: number,
  { relation, value }: Atom,
  past: Past,
  because: Because,
): boolean {
  const { start, duration, demand } = tasks[own];
  const mirrored = relation === "<=";
  const length = past.min(duration);
  const bound = mirrored ? -value - length : value;
  const release = mirrored ? -past.max(start) - length : past.min(start);
  const parts = partsWithin(tasks, own, release, bound + length - 2, mirrored, past);
  because.atLeast(duration, length);
  because.atLeast(demand, past.min(demand));
  for (let earliest = release; earliest < bound;) {
    const full = lastFullPoint(parts, earliest, earliest + length - 1, room - past.min(demand) + 1);
    if (!full) return false;
    const first = Math.min(full.point, Math.max(bound - 1, latestFrom(full.crowd)));
    const last = Math.max(first, Math.min(bound, earliestTo(full.crowd)) - 1);
    nameRunning(full.crowd, first, last, mirrored, because);
    if (earliest === release && mirrored) because.atMost(start, -first - 1);
    else if (earliest === release) because.atLeast(start, first - length + 1);
    earliest = last + 1;
  }
  return true;
}

function explainEnergy(
  tasks: readonly ResourceTask[],
  closing: ResourceTask,
  capacity: number,
  past: Past,
  because: Because,
): boolean {
  const end = past.max(closing.start) + past.min(closing.duration);
  const room = past.max(capacity);
  const inside = tasks.map((task) => ({ task, release: past.min(task.start), length: past.min(task.duration) }))
    .filter(({ task, length }) => length * past.min(task.demand) > 0 && past.max(task.start) + length <= end)
    .sort((first, second) => second.release - first.release);
  let energy = 0;
  const count = 1 +
    inside.findIndex(({ task, release, length }) =>
      (energy += length * past.min(task.demand)) > room * (end - release)
    );
  if (count === 0) return false;
  const begin = inside[count - 1].release;
  // The window is widened for as long as it stays too full.
  const widest = begin + Math.floor((energy - 1) / Math.max(1, room));
  because.atMost(capacity, room);
  for (const { task, length } of inside.slice(0, count)) {
    because.atLeast(task.start, begin);
    because.atMost(task.start, Math.max(end, widest) - length);
    because.atLeast(task.duration, length);
    because.atLeast(task.demand, past.min(task.demand));
  }
  return true;
}

/** The sure parts that meet the points from `first` to `last`, the highest first, but for that of task `own`. */
function partsWithin(
  tasks: readonly ResourceTask[],
  own: number,
  first: number,
  last: number,
  mirrored: boolean,
  past: Past,
): Part[] {
  const parts = [];
  const low = mirrored ? -last - 1 : first;
  const high = mirrored ? -first - 1 : last;
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    const from = past.max(task.start);
    if (from > high || index === own) continue;
    const length = past.min(task.duration);
    const to = past.min(task.start) + length;
    if (to <= from || to <= low) continue;
    const height = past.min(task.demand);
    if (height > 0) parts.push({ task, from: mirrored ? -to : from, to: mirrored ? -from : to, length, height });
  }
  return parts.sort((first, second) => second.height - first.height);
}

/** The fewest parts that hold at least `height` at `point`, if all of them do. */
function crowdAt(parts: readonly Part[], point: number, height: number): Part[] | undefined {
  const crowd = [];
  for (const part of parts) {
    if (part.from > point || part.to <= point) continue;
    crowd.push(part);
    if ((height -= part.height) <= 0) return crowd;
  }
}

/** The last point from `first` to `last` at which the parts hold at least `height`. */
function lastFullPoint(parts: readonly Part[], first: number, last: number, height: number) {
  for (let point = last; point >= first;) {
    const crowd = crowdAt(parts, point, height);
    if (crowd) return { point, crowd };
    let next = -Infinity;
    for (const { to } of parts) if (to <= point && to - 1 > next) next = to - 1;
    point = next;
  }
}

function latestFrom(crowd: readonly Part[]): number {
  return crowd.reduce((latest, { from }) => Math.max(latest, from), -Infinity);
}

function earliestTo(crowd: readonly Part[]): number {
  return crowd.reduce((earliest, { to }) => Math.min(earliest, to), Infinity);
}

/** Names that each task of `crowd` runs at every point from `first` to `last`. */
function nameRunning(crowd: readonly Part[], first: number, last: number, mirrored: boolean, because: Because): void {
  for (const { task, length, height } of crowd) {
    because.atMost(task.start, mirrored ? -last - 1 : first);
    because.atLeast(task.start, (mirrored ? -first : last + 1) - length);
    because.atLeast(task.duration, length);
    if (height > 0) because.atLeast(task.demand, height);
  }
}
