// What stands around a timeline in words: the verdict, what to try, and what made each gain.
import type { TimelineView } from "../views.ts";
import { placeInWords } from "./axis.ts";
import { button, type Child, counted, faint, html } from "./dom.ts";
import { selectSearch } from "./moves.ts";
import type { Scene, Side } from "./scene.ts";
import { go } from "./state.ts";

/** Of each kind. */
const GAINS_AT_FIRST = 3;

/** A browser would break a flag at its hyphens. */
function codeOf(line: string): HTMLElement {
  return html("code", {}, line.split(/ (?=--)/).map((flag, place) => [place > 0 && " ", html("span", {}, flag)]));
}

export function verdictOf({ verdict: { stagnant, explanation, advice, remarks } }: TimelineView): Child {
  return html(
    "div",
    { class: stagnant ? "verdict bad" : "verdict" },
    html("p", {}, explanation),
    advice.length > 0 && html(
      "ol",
      { class: "advice" },
      advice.map(({ flags, reason }) => html("li", {}, "Try ", codeOf(flags), html("div", {}, faint(reason)))),
    ),
    remarks.length > 0 &&
      html("p", {}, remarks.map(({ text, command }) => [faint(text), " ", command && codeOf(command), " "])),
  );
}

export function gainsOf(scene: Scene, side: Side, { gains, gainCount, axis }: TimelineView): Child {
  if (gains.length === 0) return undefined;
  const latest = new Set(
    [...Map.groupBy(gains, ({ kind }) => kind).values()].flatMap((some) => some.slice(-GAINS_AT_FIRST)),
  );
  const showsAll = scene.state.gains !== undefined;
  const listed = gains.filter((gain) => showsAll || latest.has(gain));
  const rows = listed.toReversed().map(({ what, at, credit, search, node }) =>
    html(
      "tr",
      {},
      html(
        "th",
        {},
        button(what, () => selectSearch(scene, side, search, { node, nodeIn: side.name === "b" ? "b" : undefined }), {
          title: node === undefined ? `Show search ${search}` : "Show it in the tree",
        }),
      ),
      html("td", { class: "faint" }, placeInWords(axis, at)),
      html("td", {}, credit),
    )
  );
  return [
    html(
      "div",
      { class: "bar" },
      html("h3", {}, listed.length < gainCount ? `The latest of ${counted(gainCount, "gain")}` : "Gains"),
      latest.size < gains.length &&
        button("Show more", () => go({ gains: showsAll ? undefined : "all" }), { "aria-pressed": `${showsAll}` }),
    ),
    html("div", { class: "gains" }, html("table", {}, rows)),
  ];
}
