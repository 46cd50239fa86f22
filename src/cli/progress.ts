import { type Channel, isTerminal, STDERR } from "./channel.js";
import { printable, show } from "./print.js";
import { formatSize, formatSpeed } from "./units.js";

/** Milliseconds before the line first shows, so that short work has none, and between redraws. */
const DELAY = 500;
const PERIOD = 200;

const ERASE_LINE = "\r\x1b[K";

/** A line that wrapped could not be erased, so the terminal is told to cut it off instead. */
function unwrapped(line: string): string {
  return `\x1b[?7l${line}\x1b[?7h`;
}

/** A line on the terminal that says how much of an input has been read. */
export class Progress {
  /** Whether it may be drawn, should there be a terminal to draw on. */
  wanted: boolean;
  private readonly input: Channel;
  private readonly start = process.uptime();
  private due = DELAY;
  private drawn = false;

  constructor(input: Channel, wanted: boolean) {
    this.input = input;
    this.wanted = wanted;
  }

  /** In milliseconds. */
  get elapsed(): number {
    return (process.uptime() - this.start) * 1000;
  }

  update(): void {
    const { elapsed } = this;
    if (!this.wanted || elapsed < this.due) return;
    this.due = elapsed + PERIOD;
    this.wanted = isTerminal(STDERR) && process.env.TERM !== "dumb";
    if (!this.wanted) return;

    const { name, position, stats } = this.input;
    const total = stats.isFile() ? Number(stats.size) : 0;
    const done =
      total >= position
        ? `${Math.floor((100 * position) / total)}% of ${formatSize(total)}`
        : formatSize(position);
    const line = `${done}  ${formatSpeed(position, elapsed)} MB/s  ${printable(name)}`;
    show(ERASE_LINE + unwrapped(line));
    this.drawn = true;
  }

  erase(): void {
    if (this.drawn) show(ERASE_LINE);
    this.drawn = false;
  }
}
