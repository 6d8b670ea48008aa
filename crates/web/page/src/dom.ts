// Finding and making elements. A string that is given as a child is always text.

export function byId<T extends Element>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export const element = (id: string): HTMLElement => byId(id, HTMLElement);

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(text: string, onclick: () => void, properties: Partial<HTMLButtonElement> = {}): HTMLElement {
  return make("button", { type: "button", onclick, ...properties }, text);
}

/** Replaces the children, and gives the focus to the control that stands where the focused one stood. */
export function refill(parent: HTMLElement, children: Node[]): void {
  const controls = () => [...parent.querySelectorAll<HTMLElement>("button, select")];
  const focused = controls().findIndex((control) => control === document.activeElement);
  parent.replaceChildren(...children);
  if (focused >= 0) (controls()[focused] ?? controls().at(-1))?.focus();
}
