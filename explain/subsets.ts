// Small sets that conflict, and small sets whose removal ends all conflict, of anything that an oracle can judge.

/** A `core` is some of the members that were asked about, which cannot hold together. */
export type Verdict<Member> =
  | {
    readonly status: "feasible";
    readonly solution: unknown;
    readonly instance: unknown;
    readonly values: readonly number[];
  }
  | { readonly status: "infeasible"; readonly core: readonly Member[] }
  | { readonly status: "unknown" };

export type Feasible = Extract<Verdict<never>, { status: "feasible" }>;

export interface Oracle<Member> {
  /** Whether `members` can hold together, if that can be told within `work`. */
  judge(members: readonly Member[], work: number): Promise<Verdict<Member>>;
  /** True once it will answer nothing more. */
  readonly isSpent: boolean;
}

export interface Shrunk<Member> {
  readonly members: readonly Member[];
  readonly isMinimal: boolean;
}

/** What a question gets at first. Those that need more wait until the easy ones have made them smaller. */
export const FIRST_WORK = 5_000_000;
const GROWTH = 4;

/**
 * Leaves out all that it can of `conflict`, which is infeasible. It tries one member at a time, and more at once for
 * as long as that succeeds. No question gets more than `mostWork`.
 */
export async function shrink<Member>(
  conflict: readonly Member[],
  oracle: Oracle<Member>,
  { onSmaller, mostWork = Infinity }: { onSmaller?: (members: readonly Member[]) => void; mostWork?: number } = {},
): Promise<Shrunk<Member>> {
  const needed = new Set<Member>();
  for (let work = FIRST_WORK; work <= mostWork && needed.size < conflict.length && !oracle.isSpent; work *= GROWTH) {
    let waiting = conflict.filter((member) => !needed.has(member));
    for (let count = 1; waiting.length > 0 && !oracle.isSpent;) {
      const left = new Set(waiting.slice(0, count));
      const verdict = await oracle.judge(conflict.filter((member) => !left.has(member)), work);
      if (verdict.status === "infeasible") {
        const core = new Set(conflict = verdict.core);
        waiting = waiting.filter((member) => core.has(member));
        onSmaller?.(conflict);
        count *= 2;
      } else if (left.size > 1) count = 1;
      else {
        if (verdict.status === "feasible") needed.add(waiting[0]);
        waiting.shift();
      }
    }
  }
  return { members: conflict, isMinimal: conflict.every((member) => needed.has(member)) };
}

export interface Correction<Member> {
  readonly removed: readonly Member[];
  readonly verdict: Feasible;
}

/** One of `suspects`, which conflict, without which all the other `members` hold. Such a one is in every conflict. */
export async function correctByOne<Member>(
  members: readonly Member[],
  suspects: readonly Member[],
  oracle: Oracle<Member>,
  mostWork: number,
): Promise<Correction<Member> | undefined> {
  const open = new Set(suspects);
  for (let work = FIRST_WORK; work <= mostWork && open.size > 0; work *= GROWTH) {
    for (const suspect of open) {
      if (oracle.isSpent) return undefined;
      const verdict = await oracle.judge(members.filter((member) => member !== suspect), work);
      if (verdict.status === "feasible") return { removed: [suspect], verdict };
      if (verdict.status === "unknown") continue;
      for (const other of open.difference(new Set(verdict.core))) open.delete(other);
    }
  }
}

/** Removes whole cores until the rest holds, and then puts back all that it can. */
export async function correct<Member>(
  members: readonly Member[],
  oracle: Oracle<Member>,
): Promise<Correction<Member> | undefined> {
  let removed = new Set<Member>();
  const judgeWithout = (some: Set<Member>, work: number) => oracle.judge(members.filter((one) => !some.has(one)), work);
  let verdict = await judgeWithout(removed, Infinity);
  while (verdict.status === "infeasible" && verdict.core.length > 0) {
    verdict = await judgeWithout(removed = removed.union(new Set(verdict.core)), Infinity);
  }
  if (verdict.status !== "feasible") return undefined;
  for (const parts = [[...removed]]; parts.length > 0 && !oracle.isSpent;) {
    const part = parts.pop()!;
    const fewer = removed.difference(new Set(part));
    const next: Verdict<Member> | undefined = fewer.size > 0
      ? await judgeWithout(fewer, GROWTH * FIRST_WORK)
      : undefined;
    if (next?.status === "feasible") [removed, verdict] = [fewer, next];
    else if (part.length > 1) parts.push(part.slice(part.length >> 1), part.slice(0, part.length >> 1));
  }
  return { removed: members.filter((member) => removed.has(member)), verdict };
}
