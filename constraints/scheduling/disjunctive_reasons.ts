// Each rule is explained by the smallest set of tasks for which it holds, in the widest window in which it still does.
// Mirrored, time runs backwards, so that one text serves both bounds.
import type { Because, Past } from "../../core/mod.ts";

interface Task {
  readonly start: number;
  readonly length: number;
  readonly release: number;
  readonly deadline: number;
}

/** The tasks of a resource as they were at one moment, seen in one direction of time. */
export class PastTasks {
  private readonly tasks: Task[];

  constructor(
    starts: readonly number[],
    durations: readonly number[],
    private readonly mirrored: boolean,
    past: Past,
    private readonly because: Because,
  ) {
    this.tasks = starts.map((start, task) => {
      const length = durations[task];
      const release = past.min(start);
      const deadline = past.max(start) + length;
      return { start, length, release: mirrored ? -deadline : release, deadline: mirrored ? -release : deadline };
    });
  }

  /** Names why the tasks due no later than `last` cannot all be done by then. */
  overload(last: number): boolean {
    const { deadline } = this.tasks[last];
    const set = endingNoSooner(this.latestFirst((task) => task.deadline <= deadline), deadline + 1);
    if (!set) return false;
    const { release } = set[set.length - 1];
    const end = release + workOf(set) - 1;
    for (const task of set) this.nameWindow(task, release, end);
    return true;
  }

  /** Names why task `own` cannot start before `bound`. If edge finding found that, `last` closed its window. */
  release(own: number, bound: number, last: number): boolean {
    const task = this.tasks[own];
    return this.byPrecedences(task, bound) || this.byEdge(task, bound, this.tasks[last].deadline);
  }

  /** The task follows those that must start before it can end. */
  private byPrecedences(own: Task, bound: number): boolean {
    const end = own.release + own.length;
    const set = endingNoSooner(this.latestFirst((task) => task !== own && task.deadline - task.length < end), bound);
    if (!set) return false;
    const latestStart = set.reduce((latest, task) => Math.max(latest, task.deadline - task.length), -Infinity);
    const release = bound - workOf(set);
    for (const task of set) this.nameWindow(task, release, latestStart + task.length);
    this.nameWindow(own, latestStart + 1 - own.length, Infinity);
    return true;
  }

  /** The task cannot be done by `deadline` along with some that are due by then, so it follows all that are. */
  private byEdge(own: Task, bound: number, deadline: number): boolean {
    const due = this.latestFirst((task) => task !== own && task.deadline <= deadline);
    const before = endingNoSooner(due, bound);
    let work = own.length;
    const count = 1 + due.findIndex((task) => Math.min(task.release, own.release) + (work += task.length) > deadline);
    if (!before || count === 0) return false;
    const release = Math.min(due[count - 1].release, own.release);
    for (const task of due.slice(0, count)) this.nameWindow(task, release, release + work - 1);
    this.nameWindow(own, release, Infinity);
    const releaseBefore = bound - workOf(before);
    for (const task of before) this.nameWindow(task, releaseBefore, release + work - 1);
    return true;
  }

  private latestFirst(isWanted: (task: Task) => boolean): Task[] {
    return this.tasks.filter(isWanted).sort((first, second) => second.release - first.release);
  }

  private nameWindow({ start, length }: Task, release: number, deadline: number): void {
    this.because.atLeast(start, this.mirrored ? -deadline : release);
    this.because.atMost(start, (this.mirrored ? -release : deadline) - length);
  }
}

/** The fewest of `tasks`, which come the latest first, that cannot all be done before `time`. */
function endingNoSooner(tasks: readonly Task[], time: number): Task[] | undefined {
  let work = 0;
  const count = 1 + tasks.findIndex(({ release, length }) => release + (work += length) >= time);
  return count === 0 ? undefined : tasks.slice(0, count);
}

function workOf(tasks: readonly Task[]): number {
  return tasks.reduce((work, { length }) => work + length, 0);
}
