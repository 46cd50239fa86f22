import type { MethodName } from "huffle";
import uPlot from "uplot";
import { formatSize } from "./format.js";

export interface Line {
  method: MethodName;
  /** Whether only the mean is known. */
  level: boolean;
  mean: number;
  /** Bits a symbol in each stretch. */
  values: number[];
}

/** A canvas cannot follow the style sheet, so it asks for each colour whenever it is drawn. */
function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

const AXIS: uPlot.Axis = {
  stroke: colour("muted"),
  font: "12px system-ui",
  ticks: { show: false },
};

/** Lines over the stretches of an input, with their values under the pointer in `readout`. */
export class Chart {
  private plot: uPlot | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly readout: HTMLElement,
  ) {
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(host);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.plot?.redraw(false);
  }

  draw(ends: number[], lines: Line[]): void {
    this.plot?.destroy();
    this.plot = undefined;
    this.readout.textContent = "";
    if (lines.length === 0) return;

    const middles = ends.map((end, i) => (end + (ends[i - 1] ?? 0)) / 2);
    const read = ({ cursor: { idx } }: uPlot): void => {
      const at = (i: number): string[] => [
        formatSize(middles[i]!),
        ...lines.map(({ method, values }) => `${method} ${values[i]!.toFixed(2)}`),
      ];
      this.readout.textContent = typeof idx === "number" ? at(idx).join(" · ") : "";
    };
    const series = lines.map(({ method, level }) => ({
      stroke: colour(method),
      width: level ? 1.5 : 2,
      dash: level ? [6 * devicePixelRatio, 5 * devicePixelRatio] : [],
      points: { show: false },
    }));
    const options: uPlot.Options = {
      ...this.size(),
      padding: [12, 24, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false } },
      scales: { x: { time: false, range: [0, ends.at(-1)!] } },
      axes: [
        {
          ...AXIS,
          size: 30,
          space: 70,
          grid: { show: false },
          values: (_, x) => x.map(formatSize),
        },
        { ...AXIS, size: 36, space: 44, grid: { stroke: colour("line"), width: 1 } },
      ],
      series: [{}, ...series],
      hooks: { setCursor: [read] },
    };
    this.plot = new uPlot(options, [middles, ...lines.map(({ values }) => values)], this.host);
  }

  private size(): { width: number; height: number } {
    return { width: this.host.clientWidth, height: this.host.clientHeight };
  }
}
