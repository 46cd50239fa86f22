import { stepsIn } from "../support/stepped.js";

const STEPS = [
  "residuals",
  "above",
  "above across a border",
  "channels",
  "beside",
  "divisor",
  "multiples",
  "table 0",
  "table 1",
  "table 2",
  "sparse",
  "linear",
  "beside > linear",
];

/** Counts the steps in a sample of valid frames, so that a run which misses one does not pass for thorough. */
export class Coverage {
  private frames = 0;
  private readonly counts = new Map<string, number>();

  add(frame: Uint8Array): void {
    this.frames++;
    for (const step of stepsIn(frame)) this.counts.set(step, (this.counts.get(step) ?? 0) + 1);
  }

  get missed(): string[] {
    return STEPS.filter((step) => !this.counts.has(step));
  }

  toString(): string {
    const steps = STEPS.map((step) => `${step}: ${this.counts.get(step) ?? 0}`);
    const pairs = [...this.counts.keys()].filter((name) => name.includes(">"));
    return `Steps in a sample of ${this.frames}: ${steps.join(", ")}; and ${pairs.length} ways for one to lie below another`;
  }
}
