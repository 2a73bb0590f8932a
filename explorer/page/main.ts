import type { NodeView, RunView } from "../views.ts";
import { ask, forget } from "./api.ts";
import { byId } from "./dom.ts";
import { drawEffort } from "./effort.ts";
import { drawHeader } from "./header.ts";
import { handleKey } from "./keys.ts";
import { drawNode } from "./node.ts";
import { nodeOf, type Scene, sceneOf, tracesIn } from "./scene.ts";
import { drawSource } from "./source.ts";
import { currentState } from "./state.ts";
import { drawTimeline } from "./timeline.ts";
import { drawTree } from "./tree.ts";

const POLL_MILLISECONDS = 700;

let runs: readonly RunView[] = [];
let scene: Scene | undefined;
let node: NodeView | undefined;
let drawing: Promise<void> = Promise.resolve();
let isDue = false;
let isLost = false;
let isPointerDown = false;

function report(fault?: unknown): void {
  byId("fault").hidden = fault === undefined;
  byId("fault").textContent = fault instanceof Error ? fault.message : "";
}

async function draw(): Promise<void> {
  const state = currentState();
  drawHeader(state, runs);
  const isReading = tracesIn(state, runs).some((trace) => runs[trace].read < 1);
  const empty = tracesIn(state, runs).map((trace) => runs[trace]).find(({ events }) => events === 0);
  if (empty && !isReading) throw new Error(empty.fault ?? `${empty.file} holds no event yet. The page will follow it.`);
  scene = await sceneOf(state, runs, isReading);
  const { sides } = scene;
  byId("timeline-b").hidden = sides.length === 1;
  const { axis, comparison } = scene;
  const end = Math.max(...sides.map(({ run }) => run[axis]));
  const span = state.zoom ? { from: state.from, to: state.to } : { to: end };
  const views = await Promise.all(sides.map(({ trace, search }) => ask("timeline", { trace, search, ...span })));
  byId("conclusion").hidden = !comparison?.conclusion;
  byId("conclusion").textContent = comparison?.conclusion ?? "";
  for (const place of sides.keys()) drawTimeline(scene, place, views);
  // Their questions would slow the reading down, and be out of date at once.
  for (const part of ["tree", "node", "effort"]) byId(part).hidden = isReading;
  if (isReading) return void (byId("source").hidden = true);
  drawTree(scene, node?.event === state.node ? node : undefined);
  node = await nodeOf(scene);
  drawTree(scene, node);
  drawNode(scene, node);
  const { from, to, measure } = state;
  drawEffort(scene, await ask("effort", { trace: sides[0].trace, other: sides[1]?.trace, from, to, measure }));
  drawSource(scene, await ask("source", { trace: scene.nodeSide.trace, from, to }));
}

/** Draws the page again, once however often it is asked for while a drawing is under way. */
function redraw(): Promise<void> {
  if (isDue) return drawing;
  isDue = true;
  document.body.ariaBusy = "true";
  return drawing = drawing.then(async () => {
    isDue = false;
    await draw().then(() => report(), report);
    if (!isDue) document.body.ariaBusy = "false";
  });
}

async function poll(): Promise<void> {
  const start = performance.now();
  try {
    const latest = await ask("runs");
    const isInUse = isPointerDown || document.activeElement instanceof HTMLSelectElement;
    if (isLost || (JSON.stringify(latest) !== JSON.stringify(runs) && !isInUse)) {
      [runs, isLost] = [latest, false];
      await drawing;
      forget();
      await redraw();
    }
  } catch (error) {
    isLost = true;
    report(error);
  }
  // A view that is slow to make is made less often, which leaves the processor to the run.
  setTimeout(poll, Math.max(POLL_MILLISECONDS, 2 * (performance.now() - start)));
}

addEventListener("hashchange", async () => {
  // A worker that has just been asked for is not yet among the runs.
  const { a = 0, b = 0 } = currentState();
  if ([a, b].includes(runs.length)) runs = await ask("runs");
  await redraw();
});
addEventListener("resize", redraw);
addEventListener("unhandledrejection", ({ reason }) => report(reason));
addEventListener("pointerdown", () => isPointerDown = true);
for (const kind of ["pointerup", "pointercancel"]) addEventListener(kind, () => isPointerDown = false);
addEventListener("keydown", (event) => scene?.trees.searches.length && handleKey(event, scene, node));
poll();
