// Size against speed, as SVG: a panel for encoding and one for decoding.

import { type Result, type Sample, speed, type Times } from "./measure.js";
import { figure } from "./report.js";
import { sum } from "./statistics.js";

const PANEL = { width: 860, height: 400, left: 56, right: 200, top: 36, bottom: 44 };
const LINE_HEIGHT = 13;
const STYLE = `
  svg { font: 12px system-ui, sans-serif; background: #fff; fill: #333 }
  line { stroke: #e2e2e2 }
  .title { font-weight: 600; font-size: 14px }
  .ours { fill: #0b63c5 }
  .peer { fill: #b4540a }
  .leader { stroke: #bbb }`;

interface Point {
  name: string;
  x: number;
  y: number;
  /** Where its label goes: clear of its neighbours' dots, and below their labels. */
  labelX: number;
  labelY: number;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${content}</text>`;
}

function line(x1: number, y1: number, x2: number, y2: number, attributes = ""): string {
  return `<line x1="${x1.toFixed(1)}" y1="${y1.toFixed(1)}" x2="${x2.toFixed(1)}" y2="${y2.toFixed(1)}" ${attributes}/>`;
}

function spreadLabels(points: Point[]): void {
  points.sort((a, b) => a.y - b.y);
  points.forEach((point, i) => {
    const isNear = ({ x }: Point): boolean => Math.abs(x - point.x) < 150;
    const above = points.slice(0, i).filter(isNear);
    point.labelX = 30 + Math.max(...points.filter(isNear).map(({ x }) => x));
    point.labelY = Math.max(point.y, ...above.map(({ labelY }) => labelY + LINE_HEIGHT));
  });
}

function drawPanel(
  results: Result[],
  samples: Sample[],
  ours: Set<string>,
  way: keyof Times,
): string[] {
  const { width, height, left, right, top, bottom } = PANEL;
  const total = sum(samples.map(({ bytes }) => bytes.length));
  const percents = results.map(({ packedSizes }) => (100 * sum(packedSizes)) / total);
  const decades = results.map((result) => Math.log10(speed(result, samples, way)));
  const [x0, x1] = [
    5 * Math.floor(Math.min(...percents) / 5),
    5 * Math.ceil(Math.max(...percents) / 5),
  ];
  const [y0, y1] = [Math.floor(Math.min(...decades)), Math.ceil(Math.max(...decades))];
  const toX = (percent: number): number =>
    left + ((percent - x0) / (x1 - x0 || 1)) * (width - left - right);
  const toY = (decade: number): number =>
    top + ((y1 - decade) / (y1 - y0)) * (height - top - bottom);

  const parts = [
    text(left, 20, `${way === "encode" ? "Encoding" : "Decoding"}, MB/s`, 'class="title"'),
    text(
      (left + width - right) / 2,
      height - 8,
      "Packed size, as a share of the input",
      'text-anchor="middle"',
    ),
  ];
  for (let percent = x0; percent <= x1; percent += 5) {
    parts.push(
      line(toX(percent), top, toX(percent), toY(y0)),
      text(toX(percent), toY(y0) + 16, `${percent}%`, 'text-anchor="middle"'),
    );
  }
  for (let decade = y0; decade <= y1; decade++) {
    parts.push(
      line(left, toY(decade), toX(x1), toY(decade)),
      text(left - 6, toY(decade) + 4, figure(10 ** decade), 'text-anchor="end"'),
    );
  }
  const points = results.map(({ name }, i) => ({
    name,
    x: toX(percents[i]!),
    y: toY(decades[i]!),
    labelX: 0,
    labelY: 0,
  }));
  spreadLabels(points);
  for (const { name, x, y, labelX, labelY } of points) {
    const colour = `class="${ours.has(name) ? "ours" : "peer"}"`;
    parts.push(
      line(x, y, labelX, labelY, 'class="leader"'),
      `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3.5" ${colour}/>`,
      text(labelX + 3, labelY + 4, name, colour),
    );
  }
  return parts;
}

export function drawChart(results: Result[], samples: Sample[], ours: Set<string>): string {
  const panels = (["decode", "encode"] as const).map(
    (way, i) =>
      `<g transform="translate(0 ${i * PANEL.height})">\n${drawPanel(results, samples, ours, way).join("\n")}\n</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PANEL.width} ${2 * PANEL.height}" role="img">
<title>Packed size against speed, for Huffle and its peers</title>
<style>${STYLE}
</style>
${panels.join("\n")}
</svg>
`;
}
