// Draws a tree as `trace` gives it.

import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";
import type { TraceNode } from "huffle";
import { svg } from "./dom.js";
import { formatSymbol } from "./format.js";

export interface Place {
  /** The bits that lead to the leaf. */
  path: string;
  leaf: TraceNode;
}

export interface Marks {
  /** The path to light up, if any. */
  path?: string | undefined;
  symbol?: number | undefined;
  moved?: number[];
}

type Placed = HierarchyPointNode<TraceNode>;

const CELL = 26;
const LEVEL = 54;
const GAP = 26;
const MARGIN = 20;
const UNSEEN_WIDTH = 40;

/** A larger tree scrolls, since its labels would be too small to read. */
const MIN_SCALE = 0.7;
const MAX_SCALE = 1.25;

/** The leaves, from left to right. */
export function placesOf(node: TraceNode | undefined, path = ""): Place[] {
  if (!node) return [];
  return (
    node.children?.flatMap((child, bit) => placesOf(child, path + bit)) ?? [{ path, leaf: node }]
  );
}

function widthOf({ data: { symbols } }: { data: TraceNode }): number {
  return symbols?.length === 0 ? UNSEEN_WIDTH : CELL * (symbols?.length ?? 1);
}

function pathOf(node: Placed): string {
  return node.parent ? pathOf(node.parent) + node.parent.children!.indexOf(node) : "";
}

function drawEdge(from: Placed, to: Placed, marks: Marks): SVGElement {
  const path = pathOf(to);
  const bit = path.at(-1)!;
  const label = { x: (from.x + to.x) / 2 + (bit === "0" ? -9 : 9), y: (from.y + to.y) / 2 - 7 };
  return svg(
    "g",
    { class: marks.path?.startsWith(path) ? "edge taken" : "edge" },
    svg("line", { x1: from.x, y1: from.y, x2: to.x, y2: to.y }),
    svg("text", label, bit),
  );
}

function drawCell(x: number, width: number, label: string, kind: string): SVGElement {
  return svg(
    "g",
    { class: `cell ${kind}` },
    svg("rect", { x, y: -CELL / 2, width, height: CELL, rx: 6 }),
    svg("text", { x: x + width / 2 }, label),
  );
}

function drawNode(node: Placed, marks: Marks): SVGElement {
  const { symbols, count, weight } = node.data;
  const path = pathOf(node);
  const at = { transform: `translate(${node.x} ${node.y})`, "data-path": path };
  if (!symbols) {
    const parts = [svg("circle", { r: CELL / 2 }), svg("text", {}, String(weight))];
    return svg("g", { ...at, class: "fork" }, ...parts);
  }
  const left = -widthOf(node) / 2;
  const cells = symbols.map((symbol, i) => {
    const kind = symbol === marks.symbol ? "current" : marks.moved?.includes(symbol) ? "moved" : "";
    return drawCell(left + i * CELL, CELL, formatSymbol(symbol), kind);
  });
  if (cells.length === 0)
    cells.push(
      drawCell(left, UNSEEN_WIDTH, "new", path === marks.path ? "unseen current" : "unseen"),
    );
  const caption = symbols.length > 1 ? `${count} each` : String(weight);
  const under = svg("text", { class: "count", y: CELL - 2 }, caption);
  return svg("g", { ...at, class: "leaf" }, ...cells, under);
}

function describe(root: TraceNode): string {
  const leaves = placesOf(root).map(({ path, leaf }) => {
    const symbols = leaf.symbols!.map(formatSymbol).join(" ") || "new";
    return `${symbols} at ${path || "the root"}, weight ${leaf.weight}`;
  });
  return `Code tree: ${leaves.join("; ")}`;
}

export function drawTree(data: TraceNode, marks: Marks): SVGElement {
  const layout = tree<TraceNode>()
    .nodeSize([1, LEVEL])
    .separation((a, b) => (widthOf(a) + widthOf(b)) / 2 + GAP);
  const root = layout(hierarchy(data));
  const nodes = root.descendants();
  const left = Math.min(...nodes.map((node) => node.x - widthOf(node) / 2)) - MARGIN;
  const width = Math.max(...nodes.map((node) => node.x + widthOf(node) / 2)) + MARGIN - left;
  const height = root.height * LEVEL + CELL + 2 * MARGIN;
  const drawing = svg(
    "svg",
    { viewBox: `${left} ${-MARGIN} ${width} ${height}`, role: "img", "aria-label": describe(data) },
    ...root.links().map(({ source, target }) => drawEdge(source, target, marks)),
    ...nodes.map((node) => drawNode(node, marks)),
  );
  drawing.style.width = `clamp(${MIN_SCALE * width}px, 100%, ${MAX_SCALE * width}px)`;
  return drawing;
}
