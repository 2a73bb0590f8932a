import { Abandoned } from "../core/errors.ts";
import { InputError, PluginError } from "../core/mod.ts";
import type { EliteEvent } from "../strategies/mod.ts";
import { kernelEventOf, type KnownEvent } from "../traces/event_kinds.ts";
import { listOf } from "../traces/why.ts";
import { type Words, wordsOf } from "../traces/words.ts";
import type { Revisitor, Visit } from "./revisitor.ts";
import { guideOf } from "./timeline_view.ts";
import type { TraceIndex } from "./trace_index.ts";
import { boxOf } from "./tree_view.ts";
import type { NodeView, PictureView, VariableView } from "./views.ts";
import { branchKindOf, choiceOf, kindOf, pathTo, type TreeNode } from "../traces/tree.ts";
import { labelOf } from "./labels.ts";

const MOST_PICTURED = 10_000;
const MOST_WITHOUT_LAYOUT = 900;
const LONGEST_DOMAIN = 300;

const ENDINGS = {
  solution: "A solution.",
  candidate: "A solution that is not new, or not the best so far.",
  cutoff: "The search left this part of the tree out.",
  open: "An open node: the search left it for a later one.",
};

/** False of a branch that was skipped or handed back, which never had domains of its own. */
function wasEntered(node: TreeNode): boolean {
  return (node.ending !== "open" && node.ending !== "cutoff") || node.depth === 0 || choiceOf(node) !== undefined;
}

function endingOf({ trace: { header }, nogoods }: TraceIndex, node: TreeNode): string | null {
  const { ending } = node;
  if (ending === null) return null;
  if (typeof ending === "string") return ENDINGS[ending] + (wasEntered(node) ? "" : " The domains are its parent's.");
  const otherwise = nogoods.isEmpty ? "the bound on the objective" : "a learnt nogood or the bound on the objective";
  return `A dead end, in ${wordsOf(header).blame(ending) ?? otherwise}.`;
}

function lessonOf(index: TraceIndex, node: TreeNode): NodeView["lesson"] {
  if (index.nogoods.isEmpty || kindOf(node) !== "fail") return null;
  // A nogood is the kernel's first event after the fail.
  const nogood = index.batchesAt(node.event + 1).flatMap(({ events }) => events).filter(kernelEventOf)
    .find(({ type }) => type !== "wipeout" && type !== "fail") as KnownEvent | undefined;
  if (nogood?.type !== "nogood") return null;
  const words = wordsOf(index.trace.header);
  const atoms = nogood.atoms.map((atom) => words.fact(atom));
  const lines = nogood.atoms.map(({ variable }) => words.lineOfVariable(variable) ?? null);
  return { number: nogood.number, atoms, lines, depth: nogood.depth };
}

function pictureOf(
  { model, store, why }: Visit,
  words: Words,
  path: readonly TreeNode[],
  guide?: EliteEvent,
): PictureView {
  const count = Math.min(model.variables.length, MOST_WITHOUT_LAYOUT);
  const layout = model.layout && model.layout.cells.length <= MOST_PICTURED
    ? model.layout
    : { columns: Math.max(1, Math.ceil(Math.sqrt(count))), cells: Array.from({ length: count }, (_, place) => place) };
  const gantt = model.gantt && model.gantt.length <= MOST_PICTURED ? model.gantt : undefined;
  const decided = new Set(path.map((node) => choiceOf(node)?.variable));
  const blamed = new Set(why?.decisions.map(({ depth }) => choiceOf(path[depth])?.variable));
  const reasons = new Set(why?.because.map((step) => why.steps[step].variable));
  const viewOf = (variable: number): VariableView => {
    const [min, max, size] = [store.min(variable), store.max(variable), store.size(variable)];
    const domain = store.isEnumerable(variable) ? listOf(store.values(variable)) : `${min}..${max}`;
    const value = guide?.values[variable] ?? null;
    return {
      name: words.variable(variable),
      min,
      max,
      size,
      domain: domain.length > LONGEST_DOMAIN ? `${domain.slice(0, LONGEST_DOMAIN)}…` : domain,
      isDecided: decided.has(variable),
      guide: value === null ? null : { value, isLeft: store.has(variable, value) },
      blame: variable === why?.emptied
        ? "emptied"
        : reasons.has(variable)
        ? "reason"
        : blamed.has(variable)
        ? "decision"
        : null,
    };
  };
  const shown = [...layout.cells.filter((cell) => typeof cell === "number"), ...gantt?.map(({ start }) => start) ?? []];
  const stranger = shown.find((variable) => !model.variables[variable]);
  if (stranger !== undefined) throw new InputError(`the problem's picture names no variable: ${stranger}`);
  const variables = Object.fromEntries(shown.map((variable) => [variable, viewOf(variable)]));
  return { layout, gantt, variables, assigned: store.assignedCount, variableCount: store.variableCount };
}

/** How the visit departs from what the trace says of `node`. */
function departureOf({ store, why }: Visit, words: Words, { ending }: TreeNode): string | null {
  const wipeout = typeof ending === "object" ? ending : null;
  if (!why !== !wipeout) {
    return `On a fresh model, this path ${why ? "fails" : "does not fail"}. The run knew ${why ? "less" : "more"} ` +
      "here than the trace tells, or its model has changed since.";
  }
  const recorded = wipeout && words.blame(wipeout);
  if (!recorded || wipeout!.constraint === store.failedConstraint) return null;
  return `The run met a contradiction in ${recorded} first. Taken again, the same branches lead to the one below.`;
}

/** What taking the node's path again shows, or why it shows nothing. */
function revisit(
  revisitor: Revisitor,
  words: Words,
  node: TreeNode,
  guide?: EliteEvent,
): Pick<NodeView, "picture" | "why" | "remark"> {
  try {
    const visit = revisitor.visit(node);
    return {
      picture: pictureOf(visit, words, pathTo(node), guide),
      why: visit.why,
      remark: departureOf(visit, words, node),
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof PluginError || error instanceof Abandoned)) throw error;
    const cause = error instanceof Abandoned ? "propagation takes too long" : error.message;
    return { picture: null, why: null, remark: `There are no domains and no reasons to show: ${cause}.` };
  }
}

export function nodeView(index: TraceIndex, revisitor: Revisitor, node: TreeNode): NodeView {
  const search = index.searchAt(node.event);
  if (!search) throw new InputError("the trace is damaged: it has no start event", { file: index.trace.file });
  const elite = guideOf(index, search);
  const guide = elite && index.eventsAt([elite.event])[0] as EliteEvent;
  return {
    ...boxOf(index, search, node),
    search: search.number,
    fail: node.fail,
    objectiveBound: node.objectiveBound,
    ending: endingOf(index, node),
    lesson: lessonOf(index, node),
    path: pathTo(node).slice(1).map((step) => ({
      event: step.event,
      depth: step.depth,
      label: labelOf(step, index.trace.header),
      kind: branchKindOf(step),
    })),
    guide: elite ? { slot: elite.slot, score: elite.objective ?? elite.score, search: elite.search } : null,
    ...revisit(revisitor, wordsOf(index.trace.header), wasEntered(node) ? node : node.parent!, guide),
  };
}
