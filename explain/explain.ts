import type { Config, Problem } from "../core/mod.ts";
import type { SourceStatement } from "../modelling/roles.ts";
import type { RunEnvironment } from "../runner/solve.ts";
import { type Group, Inquiry } from "./inquiry.ts";
import { type Culprit, culpritOf, familiesOf, type Requirement, requirementsOf } from "./requirements.ts";
import { repair } from "./repair.ts";
import { confirm, type Confirmed } from "./statements.ts";
import { FIRST_WORK, shrink, type Shrunk } from "./subsets.ts";

// Unless the user sets a limit, a stage gets this much work, or a multiple of what the first proof took.
const STAGE_WORK = { lines: 150_000_000, instances: 400_000_000, statements: 600_000_000, repair: 100_000_000 };
const TIMES_THE_PROOF = 4;
// Each switch is a decision in every search, so a solver with more than this is built again for a small core.
const MOST_IDLE_SWITCHES = 100;

/** What `explain` is busy with: the first proof, the lines of a conflict, their instances, a check, or a repair. */
export type ExplainStage = "proof" | "lines" | "instances" | "statements" | "repair";

/** Why a problem has no solution. */
export interface Explanation {
  /** `solved` if it has one after all. `limit` and `interrupted` if that is not known. */
  readonly status: "unsatisfiable" | "solved" | "limit" | "interrupted";
  /** Constraints that cannot hold together. It is empty if the declarations alone allow no solution. */
  readonly conflict: readonly Culprit[];
  /** True if the rest would have a solution without any one of them. */
  readonly isMinimal: boolean;
  /** A few constraints without which the whole problem has a solution, or null if none were found. */
  readonly repair: readonly Culprit[] | null;
  /** That solution, or the problem's own, or null. */
  readonly solution: unknown;
}

/** What `explain` needs besides its options. */
export interface ExplainEnvironment extends RunEnvironment {
  /** To ask why no solution has a better objective value than this. */
  readonly betterThan?: number;
  /** Hears of each stage, and of each smaller conflict. In the stage `lines`, `size` counts those. */
  onProgress?(stage: ExplainStage, size: number): void;
  /** Is given the conflict before a repair is looked for. */
  onConflict?(conflict: readonly Culprit[], isMinimal: boolean): void;
  /** Is given the problem once it is read, and its warnings. */
  onRead?(problem: Problem, instance: unknown, warnings: readonly string[]): void;
  /** Is given the instance that `solution` is of, which for a repair may be another. */
  onSolution?(solution: unknown, instance: unknown): void;
}

/**
 * Finds a minimal set of constraints that conflict, and a few without which there is a solution. The options are
 * those of `solve`. Its limits are on the whole explanation.
 *
 * ```ts
 * import { explain } from "multipoint";
 *
 * const { conflict } = await explain({ problem: "magic", order: 2 });
 * console.log(conflict.map(({ name }) => name));
 * ```
 */
export function explain(options: Config, environment: ExplainEnvironment = {}): Promise<Explanation> {
  return new Explainer(new Inquiry(options, environment, environment.betterThan), environment).explain();
}

class Explainer {
  #requirements: Requirement[] = [];
  #proofWork = 0;

  constructor(private readonly inquiry: Inquiry, private readonly environment: ExplainEnvironment) {}

  async explain(): Promise<Explanation> {
    const { inquiry, environment } = this;
    let lines;
    {
      await using oracle = await inquiry.switched((model) => ({
        groups: familiesOf(this.#requirements = requirementsOf(model)),
      }));
      environment.onRead?.(inquiry.run.problem, inquiry.run.instance, inquiry.run.warnings);
      environment.onProgress?.("proof", oracle.groups.length);
      const verdict = await oracle.judge(oracle.groups, Infinity);
      const nothing = { conflict: [], isMinimal: false, repair: null, solution: null };
      if (verdict.status === "unknown") {
        return { status: environment.signal?.aborted ? "interrupted" : "limit", ...nothing };
      }
      if (verdict.status === "feasible") {
        environment.onSolution?.(verdict.solution, verdict.instance);
        return { status: "solved", ...nothing, solution: verdict.solution };
      }
      this.#proofWork = inquiry.work;
      // A line that is hard to decide is easier once the others are down to a few instances.
      const mostWork = Math.max(4 * FIRST_WORK, this.#proofWork);
      lines = await shrink(verdict.core, oracle, { onSmaller: this.#begin("lines", verdict.core), mostWork });
    }
    const instances = await this.#instancesOf(lines);
    const { members, unseen, isMinimal: areNeeded } = await this.#confirm(instances.members);
    const conflict = inOrder([...members, ...unseen]);
    const { contradiction } = inquiry.run.model as { contradiction?: string };
    if (conflict.length === 0 && contradiction) conflict.push({ name: contradiction, file: null, line: null });
    const isMinimal = instances.isMinimal && areNeeded;
    environment.onConflict?.(conflict, isMinimal);

    this.#begin("repair", conflict);
    const isHopeless = inquiry.isStopped || members.length + unseen.length === 0;
    const correction = isHopeless ? undefined : await repair(inquiry, this.#requirements, members, unseen);
    if (correction) environment.onSolution?.(correction.verdict.solution, correction.verdict.instance);
    const removed = correction ? inOrder(correction.removed) : null;
    return {
      status: "unsatisfiable",
      conflict,
      isMinimal,
      repair: removed,
      solution: correction?.verdict.solution ?? null,
    };
  }

  /** Gives a stage its work, and returns what tells of its progress. */
  #begin(stage: keyof typeof STAGE_WORK, members: readonly unknown[]): (members: readonly unknown[]) => void {
    const { inquiry } = this;
    const work = Math.max(STAGE_WORK[stage], (stage === "repair" ? 1 : TIMES_THE_PROOF) * this.#proofWork);
    inquiry.stageEnd = inquiry.isLimited && stage !== "lines" ? Infinity : inquiry.work + work;
    const tell = ({ length }: readonly unknown[]) => this.environment.onProgress?.(stage, length);
    tell(members);
    return tell;
  }

  /** An oracle for each of `some` alone. All other requirements are off. */
  #oracleWithin(some: Group) {
    const within = new Set(some);
    const off = this.#requirements.filter((requirement) => !within.has(requirement));
    return this.inquiry.switched(() => ({ groups: some.map((requirement) => [requirement]), off }));
  }

  async #instancesOf(lines: Shrunk<Group>): Promise<Shrunk<Requirement>> {
    let members = lines.members.flat();
    if (members.length === lines.members.length && lines.isMinimal) return { members, isMinimal: true };
    const onSmaller = this.#begin("instances", members);
    while (!this.inquiry.isSpent) {
      await using oracle = await this.#oracleWithin(members);
      const verdict = await oracle.judge(oracle.groups, Infinity);
      if (verdict.status !== "infeasible") break;
      onSmaller(members = verdict.core.flat());
      if (oracle.groups.length - members.length > Math.max(MOST_IDLE_SWITCHES, members.length)) continue;
      const shrunk = await shrink(verdict.core, oracle, { onSmaller });
      return { members: shrunk.members.flat(), isMinimal: shrunk.isMinimal };
    }
    return { members, isMinimal: false };
  }

  #confirm(conflict: Group): Promise<Confirmed> {
    const { statements } = this.inquiry.run.model;
    if (!statements) return Promise.resolve({ members: conflict, unseen: [], isMinimal: true });
    this.#begin("statements", conflict);
    return confirm(conflict, this.#requirements, statements.list, this.inquiry.translating(statements));
  }
}

function inOrder(blamed: readonly (Requirement | SourceStatement)[]): Culprit[] {
  return blamed.map(culpritOf).sort((first, second) =>
    (first.file ?? "").localeCompare(second.file ?? "") || (first.line ?? 0) - (second.line ?? 0) ||
    first.name.localeCompare(second.name, "en", { numeric: true })
  );
}
