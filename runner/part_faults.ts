import { blame } from "../core/errors.ts";
import { type PartKind, type Pass, type Traversal, traversals } from "../core/mod.ts";
import { nogoodPolicies } from "../learning/nogood_policies.ts";
import type { ElitePolicy } from "../strategies/elite_policy.ts";
import type { Score } from "../strategies/scores.ts";
import { elitePolicies, failSequences, scores } from "../strategies/part_kinds.ts";

/** Makes a part's faults name `owner`. They would otherwise be laid on the strategy that calls it. */
export function answerable(kind: PartKind<unknown>, owner: string, part: unknown): unknown {
  switch (kind) {
    case traversals:
      return () => checkedPasses(owner, part as Traversal);
    case failSequences:
    case nogoodPolicies:
      return blaming(owner, part);
    case scores: {
      const score = part as Score;
      return {
        get ceiling() {
          return score.ceiling;
        },
        rate: blaming(owner, (toBeat: number) => score.rate(toBeat)),
      };
    }
    case elitePolicies:
      return blaming(owner, (...given: Parameters<ElitePolicy>) => {
        const rules = Object.entries({ ...(part as ElitePolicy)(...given) });
        return Object.fromEntries(rules.map(([name, rule]) => [name, blaming(owner, rule)]));
      });
    default:
      return part;
  }
}

function blaming<Member>(owner: string, member: Member): Member {
  if (typeof member !== "function") return member;
  return function (this: unknown, ...values: unknown[]) {
    try {
      return member.apply(this, values);
    } catch (error) {
      throw blame(owner, error);
    }
  } as Member;
}

function* checkedPasses(owner: string, traversal: Traversal): Generator<Pass | number> {
  try {
    const passes = typeof traversal === "function" ? traversal() : undefined;
    if (!passes?.[Symbol.iterator]) throw new Error("its create must return a generator function that yields passes");
    for (const pass of passes) {
      if (typeof pass === "number") yield pass;
      else if (typeof pass === "function") yield blaming(owner, checkedPass(pass));
      else throw new Error(`a pass is a function or a number, not ${pass}`);
    }
  } catch (error) {
    throw blame(owner, error);
  }
}

function checkedPass(pass: Pass): Pass {
  return (node) => {
    const branches = pass(node);
    if (branches === "both" || branches === "left" || branches === "right") return branches;
    throw new Error(`a pass takes "left", "right" or "both", not ${branches}`);
  };
}
