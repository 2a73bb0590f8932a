import type { Why } from "../../traces/why.ts";
import type { Branch, NodeView } from "../views.ts";
import { button, byId, type Child, counted, faint, fill, formatted, html, roomIn, switches } from "./dom.ts";
import { selectNode, selectSearch } from "./moves.ts";
import { pictureOf } from "./picture.ts";
import { saveButton } from "./plot.ts";
import type { Scene } from "./scene.ts";
import { lineButton } from "./source.ts";
import { go } from "./state.ts";
import { LOOKS } from "./tree.ts";

// Those to blame are fewer, as they stand above the picture.
const BRANCHES_AT_FIRST = { path: 18, blamed: 6 };
const REASONS_AT_FIRST = 8;

// What the reader has unfolded, which must outlast a redrawing of the same node.
let unfolded = { node: "", parts: new Set<string>() };

/** A part that is built when it is first opened. */
function folded(name: string, summary: HTMLElement, content: () => Child): HTMLElement {
  const details = html("details", { open: unfolded.parts.has(name) }, summary);
  const update = () => {
    if (!details.open) return void unfolded.parts.delete(name);
    unfolded.parts.add(name);
    if (details.children.length === 1) details.append(html("div", {}, content()));
  };
  details.ontoggle = update;
  update();
  return details;
}

/** `text`, in which the name of `line` leads to the source. */
function linked(text: string, line?: string): Child {
  const at = line ? text.lastIndexOf(line) : -1;
  return at < 0 ? text : [text.slice(0, at), lineButton(line!), text.slice(at + line!.length)];
}

function summaryPart({ facts, isWhole, sources }: NonNullable<Why["summary"]>): Child {
  const rest = sources.reduce((left, source) => left - source.facts, facts);
  const row = (count: number, ...content: Child[]) =>
    html("li", {}, faint(formatted(count)), html("span", {}, content));
  return [
    html("p", {}, `Behind that are ${isWhole ? "" : "over "}${formatted(facts)} deductions, made by:`),
    html(
      "ul",
      { class: "instances" },
      sources.map(({ line, text, facts }) =>
        row(facts, line && [lineButton(line), " "], html("span", { class: "fact" }, text))
      ),
      rest > 0 && row(rest, faint("others")),
    ),
    html("p", {}, "Step by step, it fails because"),
  ];
}

function chain(why: Why, { because, omitted }: Pick<Why, "because" | "omitted">, name: string): HTMLElement {
  const items = because.map((place) => {
    const step = why.steps[place];
    const text = [
      html("span", { class: "fact" }, step.fact),
      " ",
      html("span", { class: "cause" }, linked(step.cause, step.line)),
    ];
    if (step.because.length + step.omitted === 0) return html("div", { class: step.kind }, text);
    const below = `${name} ${place}`;
    return folded(below, html("summary", { class: step.kind }, text), () => chain(why, step, below));
  });
  const more = (count: number) => `and ${formatted(count)} more`;
  const later = items.length > REASONS_AT_FIRST + 1 ? items.splice(REASONS_AT_FIRST) : [];
  if (omitted > 0) (later.length > 0 ? later : items).push(html("div", { class: "faint" }, more(omitted)));
  if (later.length > 0) {
    const summary = html("summary", { class: "faint" }, more(because.length + omitted - REASONS_AT_FIRST));
    items.push(folded(`${name} more`, summary, () => later));
  }
  return html("ul", { class: name === "why" ? "chain" : undefined }, items.map((item) => html("li", {}, item)));
}

function branchList(
  scene: Scene,
  name: "path" | "blamed",
  branches: readonly Branch[],
  blamed: ReadonlySet<number>,
): Child {
  const list = (some: readonly Branch[]) =>
    html(
      "ol",
      { class: "decisions" },
      some.map(({ event, depth, label, kind }) =>
        html(
          "li",
          {},
          button(label, () => selectNode(scene, scene.nodeSide, event), {
            class: `fact ${kind} ${blamed.has(depth) ? "blamed" : ""}`,
            title: `decision ${depth}: ${LOOKS[kind][0]}`,
          }),
        )
      ),
    );
  const earlier = branches.slice(0, -BRANCHES_AT_FIRST[name]);
  return [
    earlier.length > 0 &&
    folded(name, html("summary", { class: "faint" }, `${formatted(earlier.length)} earlier`), () => list(earlier)),
    list(branches.slice(-BRANCHES_AT_FIRST[name])),
  ];
}

function whyPart(scene: Scene, { path }: NodeView, why: Why): Child {
  const { decisions, unexplained } = why;
  const rests = decisions.length === 0
    ? "It rests on none of the decisions."
    : `It rests on ${decisions.length} of the ${counted(path.length, "decision")} above it:`;
  return html(
    "div",
    { class: "part", id: "why" },
    html("h3", {}, "Why it failed"),
    html(
      "p",
      {},
      html("strong", {}, linked(why.failure, why.line)),
      why.because.length > 0 && !why.summary ? ", because" : ".",
    ),
    why.summary && summaryPart(why.summary),
    chain(why, why, "why"),
    html("p", { class: "part" }, rests),
    branchList(scene, "blamed", decisions.map(({ depth }) => path[depth - 1]), new Set()),
    unexplained.length > 0 && html(
      "p",
      { class: "faint" },
      "Fewer may be to blame. A constraint that cannot explain itself names all that its variables had lost: ",
      unexplained.slice(0, 3).join(", "),
      unexplained.length > 3 ? ` and ${unexplained.length - 3} more.` : ".",
    ),
  );
}

function lessonPart({ lesson }: NodeView): Child {
  if (!lesson) return undefined;
  const { number, atoms, lines, depth } = lesson;
  const byLine = () =>
    [...Map.groupBy(atoms, (_, place) => lines[place])].map(([line, some]) =>
      html(
        "p",
        { class: "atoms" },
        line && [lineButton(line), "\n"],
        html("span", { class: "fact" }, some.join(line ? "\n∧ " : " ∧ ")),
      )
    );
  const summary = html("summary", {}, `Nogood ${number}, of ${counted(atoms.length, "atom")} that cannot all hold`);
  return html(
    "div",
    { class: "part" },
    html("h3", {}, "What the run learnt"),
    folded("lesson", summary, byLine),
    `The search then went back to depth ${depth}.`,
  );
}

function picturePart(scene: Scene, { picture, guide }: NodeView, width: number): Child {
  if (!picture) return undefined;
  const showsGuide = guide !== null && scene.state.picture === "guide";
  const plot = pictureOf(picture, width, showsGuide);
  const choose = (shown: boolean) => go({ picture: shown ? "guide" : undefined });
  const [array, ...others] = new Set(Object.values(picture.variables).map(({ name }) => name.split("[")[0]));
  return html(
    "div",
    { class: "part", id: "picture" },
    html("h3", {}, array && others.length === 0 ? `Domains of ${array}` : "Domains"),
    html(
      "div",
      { class: "bar" },
      guide && switches([[false, "Domains"], [true, "Guide"]], showsGuide, choose),
      faint(`${formatted(picture.assigned)} of ${counted(picture.variableCount, "variable")} assigned`),
      html("span", { class: "push" }, saveButton(plot, "picture")),
    ),
    plot,
  );
}

function guidePart(scene: Scene, { guide, picture }: NodeView): Child {
  if (!guide) return undefined;
  const held = Object.values(picture?.variables ?? {}).flatMap((variable) => variable.guide ?? []);
  const left = held.filter(({ isLeft }) => isLeft).length;
  return html(
    "div",
    { class: "part" },
    html("h3", {}, "Guide"),
    `Slot ${guide.slot}, worth ${formatted(guide.score)}, found by `,
    button(`search ${guide.search}`, () => selectSearch(scene, scene.nodeSide, guide.search)),
    held.length > 0 &&
      html("p", {}, `Of its ${counted(held.length, "value")} in the picture, ${formatted(left)} are still possible.`),
  );
}

export function drawNode(scene: Scene, node?: NodeView): void {
  const section = byId("node");
  if (!node) return fill(section, html("h2", {}, "Node"), html("p", { class: "faint" }, "There is no node to show."));
  const name = `${scene.nodeSide.trace} ${node.event}`;
  if (unfolded.node !== name) unfolded = { node: name, parts: new Set() };
  const { why, objectiveBound } = node;
  const facts = [
    scene.sides.length > 1 && `trace ${scene.nodeSide.name.toUpperCase()}`,
    `search ${node.search}`,
    `depth ${node.depth}`,
    `event ${node.event}`,
    !node.ending && counted(node.to - node.from, "leaf", "leaves"),
    objectiveBound !== null && `must beat ${formatted(objectiveBound)}`,
  ];
  const badge = node.kind === "fail"
    ? ["bad", "dead end"]
    : node.kind === "solution"
    ? ["good", "solution"]
    : undefined;
  fill(
    section,
    html(
      "div",
      { class: "bar" },
      html("h2", {}, node.label),
      badge && html("span", { class: `badge ${badge[0]}` }, badge[1]),
      faint(facts.filter(Boolean).join(" · ")),
    ),
    node.ending && !why && html("p", {}, node.ending),
    node.remark && html("p", { class: "verdict" }, node.remark),
    why && whyPart(scene, node, why),
    picturePart(scene, node, roomIn(section) - 12),
    lessonPart(node),
    guidePart(scene, node),
    node.path.length > 0 && html(
      "div",
      { class: "part" },
      html("h3", {}, "Path"),
      branchList(scene, "path", node.path, new Set(why?.decisions.map(({ depth }) => depth))),
    ),
  );
}
