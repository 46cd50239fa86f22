// The steps of an array in plain words, each with what it saves.

import type { StepName } from "../worker/ledger.js";
import type { Savings } from "../worker/savings.js";
import { barOf, headingOf } from "./bars.js";
import { html } from "./dom.js";
import { countOf, formatCount } from "./format.js";

/** In the order that a block usually takes them. */
const WORDS: Record<StepName, [name: string, note: string]> = {
  huffman: ["Huffman coding alone", "Common bytes get short codes"],
  matches: ["Copy repeats", "A stretch seen before becomes a match"],
  planes: ["Split numbers into bytes", "High and low bytes get codes of their own"],
  table: ["Look values up in a table", "Each value becomes its index"],
  multiples: ["Turn floats into integers", "They are multiples of one unit, such as 0.01"],
  divisor: ["Divide by a common factor", "The values lie whole steps apart"],
  above: ["Subtract the row above", "Or the slice before, in a stack of grids"],
  channels: ["Part the channels", "Each colour or column is coded by itself"],
  beside: ["Subtract another channel", "Channels tend to move together"],
  linear: ["Predict from the neighbours", "Their weights are fitted to the data"],
  shift: ["Drop low bits", "They are always zero"],
  rotate: ["Move the sign bit", "The exponent then fills a byte"],
  zigzag: ["Fold the sign", "Small negative numbers become small positive ones"],
  order1: ["Subtract the value before", "Neighbours are close"],
  order2: ["Follow the slope", "Each value is predicted from the two before"],
  order3: ["Follow the curve", "Each value is predicted from the three before"],
  sparse: ["Skip the commonest value", "Only the others are kept, with their places"],
  groups: ["Group by magnitude", "Quiet and busy stretches get codes of their own"],
  framing: ["Add headers and checksums", "They let the decoder catch damage"],
};

const amountOf = (size: number): HTMLElement => html("td", { class: "amount" }, formatCount(size));

function rowOf(heading: HTMLElement, before: number, after: number, scale: number): HTMLElement {
  const saved = before - after;
  const change = saved < 0 ? "cost" : "saved";
  return html(
    "tr",
    {},
    heading,
    barOf(["left", Math.min(before, after) / scale], [change, Math.abs(saved) / scale]),
    html("td", { class: `change ${change}` }, formatCount(saved).replace("-", "−")),
    amountOf(after),
  );
}

export function rowsOf({ blocks, size, steps }: Savings): HTMLElement[] {
  const names = (Object.keys(WORDS) as StepName[]).filter((name) => steps.has(name));
  const left = [size];
  for (const name of names) left.push(left.at(-1)! - steps.get(name)!.saved);
  const scale = Math.max(...left);

  const rows = names.map((name, i) => {
    const [title, note] = WORDS[name];
    const used = steps.get(name)!.blocks;
    const where = used < blocks ? ` (${used} of ${countOf(blocks, "block")})` : "";
    return rowOf(headingOf(title, note + where), left[i]!, left[i + 1]!, scale);
  });
  rows.at(-1)!.classList.add("ours");
  const start = [barOf(["left", size / scale]), html("td"), amountOf(size)];
  return [html("tr", {}, headingOf("Unpacked", ""), ...start), ...rows];
}
