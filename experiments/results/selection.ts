// Which cells a figure or a claim is about.
import type { Cell, Plan } from "../format.ts";
import type { Selector, Spec } from "../spec.ts";

/** Whether `cell` has the selected options, or that name. The name of a grid selects all of it. */
function matches(cell: Cell, name: string, selector: Selector): boolean {
  if (typeof selector === "string") {
    return name === selector ||
      (name.startsWith(selector) && /^ (\w+=|\(stand-in|\(WebAssembly)/.test(name.slice(selector.length)));
  }
  return Object.entries(selector).every(([key, wanted]) => {
    const choices = Array.isArray(wanted) && !Array.isArray(cell.options[key]) ? wanted : [wanted];
    return choices.some((choice) => JSON.stringify(choice) === JSON.stringify(cell.options[key] ?? null));
  });
}

export interface Selection {
  readonly configs?: readonly Selector[];
  readonly instances?: readonly Selector[];
}

export function isSelected(cell: Cell, { configs, instances }: Selection): boolean {
  return (configs?.some((selector) => matches(cell, cell.config, selector)) ?? true) &&
    (instances?.some((selector) => matches(cell, cell.group, selector)) ?? true);
}

/** Refuses a figure or a claim that would be empty or ambiguous, before hours are spent on its runs. */
export function checkPresentation({ cells, figures, claims }: Plan, fault: Spec["fault"]): void {
  figures.forEach((figure, index) => {
    const chosen = cells.filter((cell) => isSelected(cell, figure));
    if (chosen.length === 0) throw fault(`figure "${figure.name}" selects no run`, "figures", index);
    if (figures.findIndex(({ name }) => name === figure.name) < index) {
      throw fault(`two figures are named "${figure.name}"`, "figures", index);
    }
    for (const axis of ["x", "y"] as const) {
      const key = figure[axis];
      if (key && key !== "instance" && key !== "config" && !chosen.some(({ options }) => key in options)) {
        throw fault(`no run of figure "${figure.name}" has the option "${key}"`, "figures", index, axis);
      }
    }
  });
  claims.forEach(({ title, instances, ...sides }, index) => {
    for (const side of ["less", "than"] as const) {
      const chosen = cells.filter((cell) => isSelected(cell, { instances, configs: [sides[side]] }));
      const { size } = new Set(chosen.map(({ config }) => config));
      if (size !== 1) {
        throw fault(`claim "${title}": "${side}" selects ${size} configurations, not one`, "claims", index, side);
      }
    }
  });
}
