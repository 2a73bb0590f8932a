import type { Axis, RunView } from "../views.ts";
import { formatted } from "./dom.ts";
import type { State } from "./state.ts";

export const AXES: readonly Axis[] = ["work", "seconds", "fails"];

/** Work, unless the address says otherwise or a trace has no samples. A span that names no axis is one of fails. */
export function axisOf({ axis, from }: State, runs: readonly RunView[]): Axis {
  if (runs.some(({ hasSamples }) => !hasSamples)) return "fails";
  return AXES.find((name) => name === axis) ?? (from === undefined ? "work" : "fails");
}

/** The least distance between two places. */
export function finestOn(axis: Axis): number {
  return axis === "seconds" ? 0.001 : 1;
}

export function roundedOn(axis: Axis, place: number): number {
  return axis === "seconds" ? Number(place.toFixed(3)) : Math.round(place);
}

/** As in `52.1M`. */
export function compact(number: number, digits = 3): string {
  return number.toLocaleString("en", { notation: "compact", maximumSignificantDigits: digits })
    .replace("K", "k").replace("B", "G");
}

/** As in `work 52.1M`, `1.25 s` and `fail 940`. */
export function placeInWords(axis: Axis, place: number): string {
  if (axis === "work") return `work ${compact(place)}`;
  return axis === "seconds" ? `${place.toFixed(place < 10 ? 3 : 1)} s` : `fail ${formatted(Math.round(place))}`;
}
