// Strings reach the page only as text nodes and attribute values, never as markup.

import { Abandoned } from "./lane.js";

type Attributes = Record<string, string | number>;
type Child = Node | string;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} #${id}`);
  return element;
}

/** A radio button or a checkbox, which the style sheet draws as its label alone. */
export function choice(
  attributes: { type: "radio" | "checkbox"; name: string; value: string | number },
  checked: boolean,
  onChange: (checked: boolean) => void,
  ...label: Child[]
): HTMLLabelElement {
  const input = html("input", attributes);
  input.checked = checked;
  input.onchange = () => onChange(input.checked);
  return html("label", { class: "choice" }, input, ...label);
}

export function say(status: HTMLElement, message: string, tone: "plain" | "bad" = "plain"): void {
  status.textContent = message;
  status.classList.toggle("bad", tone === "bad");
}

/** A rejection handler that shows a failure in `status`. Abandoned work has not failed. */
export function reportTo(status: HTMLElement, preface = "That failed"): (error: Error) => void {
  return (error) => {
    if (!(error instanceof Abandoned)) say(status, `${preface}: ${error.message}.`, "bad");
  };
}

/**
 * Blanks `panel` until `job` is done, so that no stale result shows and nothing below it jumps. If the
 * job fails, the panel goes.
 */
export async function whileBusy<Result>(panel: HTMLElement, job: Promise<Result>): Promise<Result> {
  panel.ariaBusy = "true";
  try {
    const result = await job;
    panel.ariaBusy = "false";
    panel.hidden = false;
    return result;
  } catch (error) {
    if (!(error instanceof Abandoned)) panel.hidden = true;
    throw error;
  }
}

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  // Nothing says when the browser has finished with the address.
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
