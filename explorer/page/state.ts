// The whole view lives in the URL's fragment, so that it can be bookmarked and the back button undoes a step.

const NUMBERS = [
  // The traces shown, by their place on the command line.
  "a",
  "b",
  // The selected span, on the axis.
  "from",
  "to",
  // The search shown of each trace, and the leaves of its tree that are in view.
  "search",
  "searchB",
  "left",
  "right",
  // The selected node, as the number of its event.
  "node",
  // Its place among the dead ends of the chosen line of the source.
  "deadEnd",
] as const;
const WORDS = ["axis", "gains", "zoom", "tree", "nodeIn", "picture", "measure", "numbers", "line", "lines"] as const;

export type State = Partial<Record<typeof NUMBERS[number], number> & Record<typeof WORDS[number], string>>;

/** The change that forgets where one was within a search. */
export const WHOLE_TREE: State = {
  left: undefined,
  right: undefined,
  node: undefined,
  nodeIn: undefined,
  deadEnd: undefined,
};

export function currentState(): State {
  const fields = new URLSearchParams(location.hash.slice(1));
  const state: State = {};
  for (const key of NUMBERS) {
    const form = key === "from" || key === "to" ? /^\d{1,15}(\.\d{1,6})?$/ : /^\d{1,15}$/;
    if (form.test(fields.get(key) ?? "")) state[key] = Number(fields.get(key));
  }
  for (const key of WORDS) state[key] = fields.get(key) ?? undefined;
  return state;
}

export function queryOf(fields: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return String(new URLSearchParams(given.map(([key, value]) => [key, String(value)])));
}

/** Changes the view. Small steps, such as those of a zoom, `replace` the last one in the browser's history. */
export function go(change: State, manner: "push" | "replace" = "push"): void {
  const fragment = `#${queryOf({ ...currentState(), ...change })}`;
  if (manner === "push") location.hash = fragment;
  else location.replace(fragment);
}

/** Selects the span from `from` to `to` on `axis`, or with neither the whole run. */
export function selectSpan(axis: string, from?: number, to?: number): void {
  const zoom = from === undefined && { zoom: undefined };
  go({ ...WHOLE_TREE, axis, from, to, search: undefined, searchB: undefined, ...zoom });
}
