// Sizes as bars, for the messages and the arrays.

import { html, say } from "./dom.js";

export interface Size {
  name: string;
  note: string;
  size: number;
}

export function headingOf(name: string, note: string): HTMLElement {
  return html("th", { scope: "row" }, html("b", {}, name), html("small", {}, note));
}

/** A cell with a bar of one segment or more, end to end. Each has a class, and a share of the width. */
export function barOf(...segments: [kind: string, share: number][]): HTMLElement {
  const spans = segments.map(([kind, share]) => {
    const span = html("span", { class: kind });
    span.style.width = `${100 * Math.max(share, 0)}%`;
    return span;
  });
  return html("td", { class: "bar" }, html("div", {}, ...spans));
}

export function drawSizes(
  table: HTMLElement,
  sizes: Size[],
  format: (size: number) => string,
): void {
  const largest = Math.max(...sizes.map(({ size }) => size));
  const rows = sizes.map(({ name, note, size }) =>
    html(
      "tr",
      name === "Huffle" ? { class: "ours" } : {},
      headingOf(name, note),
      barOf(["left", size / largest]),
      html("td", { class: "amount" }, format(size)),
    ),
  );
  table.replaceChildren(html("tbody", {}, ...rows));
}

/** Says how Huffle's size stands to a peer's, unless the round trip has failed. */
export function sayVerdict(status: HTMLElement, size: number, peer: Size, verified: boolean): void {
  if (!verified) return say(status, "The round trip did not give the input back.", "bad");
  const change = `${((100 * Math.abs(size - peer.size)) / peer.size).toFixed(1)}%`;
  const amount =
    size === peer.size
      ? "as many bytes as"
      : `${change} ${size < peer.size ? "fewer" : "more"} bytes than`;
  say(status, `Huffle takes ${amount} ${peer.name}. The round trip was exact.`);
}
