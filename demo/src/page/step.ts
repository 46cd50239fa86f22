// Steps through the kernel's own trace of a short text. Nothing here knows how a method works: what
// is said of a step comes from comparing the trees on its two sides.

import type { CompressOptions, TraceNode, TraceStep } from "huffle";
import { byId, choice, html, reportTo, say } from "./dom.js";
import { countOf, formatSymbol } from "./format.js";
import { Lane } from "./lane.js";
import { drawTree, type Marks, type Place, placesOf } from "./tree.js";

interface Subject {
  options: CompressOptions;
  about: string;
}

const SUBJECTS: Subject[] = [
  {
    options: { method: "m" },
    about: "Symbols with the same count share a leaf. Each time one comes, it moves up a class.",
  },
  {
    options: { method: "mplus", window: 4 },
    about: "M with a window, here of 4 symbols. One that leaves the window moves down a class.",
  },
  {
    options: { method: "fgk" },
    about: "Before a node gains weight, it swaps places with the first node of the same weight.",
  },
  {
    options: { method: "vitter" },
    about: "Like FGK, but it orders leaves and forks of equal weight so that the tree stays low.",
  },
  {
    options: { method: "forward" },
    about: "All the counts are sent first, and run down. A symbol that is used up leaves the tree.",
  },
  {
    options: { method: "hybrid" },
    about: "Like forward, but a symbol's count is sent only when the symbol first comes.",
  },
];

const text = byId("step-text", HTMLInputElement);
const tape = byId("tape", HTMLElement);
const status = byId("step-status", HTMLElement);
const before = byId("tree-before", HTMLElement);
const after = byId("tree-after", HTMLElement);
const total = byId("step-total", HTMLElement);
const back = byId("step-back", HTMLButtonElement);
const next = byId("step-next", HTMLButtonElement);
const lane = new Lane();

let subject = SUBJECTS[0]!;
let steps: TraceStep[] = [];

/** The page opens a few symbols in, where there is already a tree to look at. */
let position = 4;

function placeOf(tree: TraceNode | undefined, symbol: number | undefined): Place | undefined {
  return placesOf(tree).find(({ leaf }) => leaf.symbols!.some((held) => held === symbol));
}

/** The symbols that are in both trees, but not at the same place. */
function movedSymbols(from: TraceNode | undefined, to: TraceNode | undefined): number[] {
  return placesOf(from).flatMap(({ path, leaf }) =>
    leaf.symbols!.filter((symbol) => (placeOf(to, symbol)?.path ?? path) !== path),
  );
}

/** The leaf that a symbol is coded by: its own or, failing that, the one for new symbols. */
function entryOf(tree: TraceNode | undefined, symbol: number): Place {
  return placeOf(tree, symbol) ?? placesOf(tree).find(({ leaf }) => leaf.symbols!.length === 0)!;
}

function narrate({ symbol, bits }: TraceStep, entry: Place | undefined, moved: number[]): string {
  if (symbol === undefined || !entry)
    return bits
      ? `The decoder is first sent ${countOf(bits.length, "bit")}.`
      : "Nothing is known yet.";
  const { path, leaf } = entry;
  const isNew = leaf.symbols!.length === 0;
  const rest = bits.slice(path.length);
  const parts = [
    path && `${path} leads to ${isNew ? "the leaf for new symbols" : "its leaf"}`,
    rest && `${rest} ${isNew ? "introduces it" : "picks it from its class"}`,
  ];
  const how = parts.filter(Boolean).join(", and ") || "no other symbol is left";
  const moves = moved.length > 0 ? ` Moved: ${moved.map(formatSymbol).join(" ")}` : "";
  return `${formatSymbol(symbol)} takes ${countOf(bits.length, "bit")}: ${how}.${moves}`;
}

function showTree(host: HTMLElement, tree: TraceNode | undefined, marks: Marks): void {
  host.replaceChildren(tree ? drawTree(tree, marks) : html("p", { class: "note" }, "No tree"));
  // A tree wider than its pane is scrolled to the symbol at hand.
  const current = host.querySelector(".current")?.getBoundingClientRect();
  if (current) host.scrollLeft += current.x - host.getBoundingClientRect().x - host.clientWidth / 2;
}

function show(wanted: number): void {
  if (!steps[wanted]) return;
  position = wanted;
  const step = steps[position]!;
  const { symbol, tree } = step;
  const earlier = steps[position - 1]?.tree;
  const entry = symbol === undefined ? undefined : entryOf(earlier, symbol);
  const moved = movedSymbols(earlier, tree);
  showTree(before, earlier, { symbol, path: entry?.path });
  showTree(after, tree, { symbol, moved });
  say(status, narrate(step, entry, moved));

  const written = steps.slice(0, position + 1).reduce((sum, { bits }) => sum + bits.length, 0);
  total.textContent = `${countOf(written, "bit")} for ${countOf(position, "symbol")}`;
  tape.querySelectorAll("input")[position]!.checked = true;
  // Unlike `disabled`, this leaves the focus on a button that has reached its end.
  back.ariaDisabled = String(position === 0);
  next.ariaDisabled = String(position === steps.length - 1);
}

function tapeCell({ symbol, bits }: TraceStep, i: number): HTMLElement {
  const label =
    symbol === undefined ? html("em", {}, "start") : html("b", {}, formatSymbol(symbol));
  const radio = { type: "radio", name: "step", value: i } as const;
  return choice(radio, false, () => show(i), label, html("code", {}, bits));
}

async function retrace(): Promise<void> {
  steps = [];
  for (const part of [tape, before, after, total, status]) part.replaceChildren();
  byId("step-about", HTMLElement).textContent = subject.about;
  steps = await lane.run("trace", new TextEncoder().encode(text.value), subject.options);
  tape.append(...steps.map(tapeCell));
  show(Math.min(position, steps.length - 1));
}

export function setUpStep(): void {
  const update = (): void => void retrace().catch(reportTo(status));
  for (const offered of SUBJECTS) {
    const radio = { type: "radio", name: "subject", value: offered.options.method! } as const;
    const select = (): void => {
      subject = offered;
      update();
    };
    byId("subjects", HTMLElement).append(choice(radio, offered === subject, select, radio.value));
  }
  text.oninput = () => {
    position = Infinity;
    update();
  };
  back.onclick = () => show(position - 1);
  next.onclick = () => show(position + 1);
  update();
}
