import type { Markup } from "../../writing/html.js";

export function find<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function fill(target: HTMLElement, content: Markup): void {
  target.innerHTML = content.text;
}

/** What `standalonePage` was given. */
export function pageData<Data>(): Data {
  return JSON.parse(find("#data").textContent ?? "");
}

/** Calls back now, and whenever the element's width changes. */
export function onWidth(target: HTMLElement, draw: () => void): void {
  let width = 0;
  new ResizeObserver(() => {
    if (target.clientWidth === width || target.clientWidth === 0) return;
    width = target.clientWidth;
    // A change of size inside the observer would be reported as a loop.
    requestAnimationFrame(draw);
  }).observe(target);
}
