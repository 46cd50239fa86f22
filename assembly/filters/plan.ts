// A plan is a tree of series. Each says how it is to be coded, and holds the elements that it stands for.

import { INTEGERS } from "../limits";
import { after, OVERSHOOT } from "../memory";
import { lengthOf, startOf } from "../steps/channels";
import { loadElement, signed } from "../steps/elements";
import { Scale } from "../steps/multiples";
import { Step } from "../steps/step";
import { Table } from "../steps/table";

/** The most bytes of a step's parameters. */
const MAX_PARAMETERS: u32 = offsetof<Scale>();

/** The bytes that open a series on the wire follow: its step or transform, and the parameters. */
@unmanaged
export class Series {
  at: usize;
  count: u32;
  width: u32;
  step: Step;
  /** The likely size of its coded form, those of its parts included. */
  cost: u32;
  /** The first of the series that it is made from, and the next part of the same whole. */
  part: Series | null;
  next: Series | null;
  /** A bit for each step in it or in its parts. */
  steps: u32;
  /** A table that a decoder will keep. */
  table: Table | null;
  headSize: u32;
  /** Parameters that are too many for the head, and follow it on the wire. */
  more: usize;
  moreSize: u32;
  /** Whether they are integers, as all that a step makes are, or floats, or it is not known. */
  kind: u32;


  @inline
  get size(): u32 {
    return this.count * this.width;
  }


  @inline
  get head(): usize {
    return after(this);
  }

  /** Extended by its sign. */
  elementAt(index: u32): i64 {
    return signed(loadElement(this.at + index * this.width, this.width), this.width);
  }

  /** Where a channel starts, once they all lie end to end from `parted`. */
  channelAt(parted: usize, channels: u32, channel: u32): usize {
    return parted + startOf(channel, channels, 0, this.count) * this.width;
  }

  /** Appends the low `size` bytes of a parameter. */
  parameter(value: u64, size: u32): Series {
    store<u64>(this.head + this.headSize, value, 0, 1);
    this.headSize += size;
    this.cost += size;
    return this;
  }

  /** Ends the parameters with bytes that lie elsewhere. */
  refer(at: usize, size: u32): Series {
    this.more = at;
    this.moreSize = size;
    this.cost += size;
    return this;
  }

  /** Appends a part. */
  add(part: Series): Series {
    let last = this.part;
    while (last && last.next) last = last.next;
    if (last) last.next = part;
    else this.part = part;
    this.cost += part.cost;
    this.steps |= part.steps;
    return this;
  }

  /** Removes parts that have no plan yet, and returns the first. */
  takeParts(): Series | null {
    const first = this.part;
    this.part = null;
    return first;
  }
}

const SERIES_SIZE: u32 = offsetof<Series>() + 1 + MAX_PARAMETERS + sizeof<u64>();

/** Records are taken without asking, so buffers leave this much for them. */
const RESERVE: u32 = 1 << 17;

/** Memory for plans, taken and given back like a stack. */
@unmanaged
export class Workspace {
  top: usize;
  end: usize;

  /** Whether there is room for so many buffers of `size` bytes. */
  @inline
  fits(buffers: u32, size: u32): bool {
    return this.top + buffers * (size + 2 * OVERSHOOT) + RESERVE <= this.end;
  }

  /** A buffer of `size` bytes, with room to overshoot. */
  take(size: u32): usize {
    const at = this.top;
    this.top = (at + size + OVERSHOOT + 15) & ~15;
    return at;
  }

  /** Elements that have no plan yet. */
  elements(at: usize, count: u32, width: u32): Series {
    const series = changetype<Series>(this.top);
    this.top += (SERIES_SIZE + 15) & ~15;
    memory.fill(changetype<usize>(series), 0, offsetof<Series>());
    series.at = at;
    series.count = count;
    series.width = width;
    series.kind = INTEGERS;
    return series;
  }

  /** One of the channels of `whole`, which lie end to end from `parted`. */
  channel(whole: Series, parted: usize, channels: u32, channel: u32): Series {
    const count = lengthOf(channel, channels, whole.count);
    return this.elements(whole.channelAt(parted, channels, channel), count, whole.width);
  }

  /** Room for elements that a step is to write. */
  buffer(count: u32, width: u32): Series {
    return this.elements(this.take(count * width), count, width);
  }

  /** The start of a plan for the elements of `source`. */
  begin(source: Series, step: Step): Series {
    const series = this.elements(source.at, source.count, source.width);
    series.step = step;
    series.steps = 1 << step;
    return step == Step.Planes ? series : series.parameter(step, 1);
  }

  /** The better of two plans. `other` was made since the top was at `mark`. */
  better(best: Series, other: Series | null, mark: usize): Series {
    // A step takes time, and samples are noisy.
    if (other && other.cost + other.cost / 128 < best.cost) return other;
    this.top = mark;
    return best;
  }
}
