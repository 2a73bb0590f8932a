/// <reference lib="dom" />
// Elements are built from values and never from markup, so a name in a trace can only be text.

type Attributes = Readonly<Record<string, string | number | boolean | undefined | (() => void)>>;
export type Child = Node | string | false | null | undefined | readonly Child[];

function nodesOf(child: Child): (Node | string)[] {
  return !child ? [] : typeof child === "string" || child instanceof Node ? [child] : child.flatMap(nodesOf);
}

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  for (const node of nodesOf(children)) element.append(node);
  return element;
}

/** An HTML element. An attribute whose value is a function listens to the event of that name. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

/** Replaces what `parent` holds. The keyboard's focus stays on the control of the same name. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const nameOf = (element: Element) => element.getAttribute("aria-label") ?? element.textContent;
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...nodesOf(children));
  if (!focused) return;
  const twin = [...parent.querySelectorAll<HTMLElement>(focused.tagName)].find((one) =>
    nameOf(one) === nameOf(focused)
  );
  twin?.focus({ preventScroll: true });
  // A growing trace redraws the page under a number that is half typed.
  if (twin instanceof HTMLInputElement && focused instanceof HTMLInputElement) {
    if (twin.defaultValue === focused.defaultValue) twin.value = focused.value;
  }
}

export function button(label: string, click: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return html("button", { type: "button", click, ...attributes }, label);
}

/** Buttons of which one is pressed, from pairs of a value and its label. */
export function switches<Value>(options: [Value, string][], chosen: Value, choose: (value: Value) => void): Child {
  return options.map(([value, label]) => button(label, () => choose(value), { "aria-pressed": `${value === chosen}` }));
}

export function numberField(label: string, value: number, change: (value: number) => void, step = 1): HTMLInputElement {
  const field = html("input", { type: "number", min: 0, step, value, "aria-label": label });
  field.onchange = () =>
    field.valueAsNumber >= 0 && change(Number((step * Math.round(field.valueAsNumber / step)).toFixed(6)));
  return field;
}

export function faint(...children: Child[]): HTMLElement {
  return html("span", { class: "faint" }, children);
}

export function formatted(number: number): string {
  return number.toLocaleString("en", Math.abs(number) < 1 ? { maximumSignificantDigits: 3 } : {});
}

/** `3 fails`, `1 fail`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatted(count)} ${count === 1 ? one : many}`;
}

/** The width that a plot may take inside `section`. */
export function roomIn(section: HTMLElement): number {
  return Math.max(200, section.clientWidth - 28);
}
