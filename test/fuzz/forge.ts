// Valid frames with steps in any order and to any depth, which no encoder writes.

import * as format3 from "../support/assemble-linear.js";
import * as steps from "../support/assemble-steps.js";
import type { Block, Series } from "../support/assemble-steps.js";
import type { Random } from "./random.js";

const MAX_DEPTH = 8;

/** A series to be made. If it is indices or gaps, its integers must be below `bound`. */
interface Place {
  n: number;
  W: number;
  depth: number;
  bound?: number | undefined;
}

/** Makes the series of one run. A step returns nothing where it cannot stand. */
class Forge {
  private kept: { size: number; W: number; bound: number } | undefined;
  /** How many more steps the block may have, which keeps it within its size and its work. */
  private budget = 0;

  constructor(
    private readonly random: Random,
    private readonly isFormat3: boolean,
  ) {}

  block(fresh: boolean, width: number): Block {
    const { random } = this;
    const n = Math.ceil((600 + random.scaled(3000)) / width);
    // Only a block's own series can reach back into the block before.
    const reachesBack = !fresh && random.oneIn(4);
    const channels = reachesBack ? 1 : random.pick([1, 1, 1, 2, 3, 17]);
    const place = { n, W: width === 3 ? 4 : width, depth: 0 };
    const lead = [...random.bytes(random.below(width))];
    for (const { kept } = this; ; this.kept = kept) {
      this.budget = 1 + random.below(7);
      const above = reachesBack && this.above({ ...place, depth: 1 });
      const series = above ? [above] : this.parted(place, channels > 16 ? 1 : channels);
      const block = steps.block({ width, n, channels, lead, fresh }, ...series);
      if (block.packedSize < block.size) return block;
    }
  }

  private series(place: Place): Series {
    const below = { ...place, depth: place.depth + 1 };
    // A series that ends early leaves steps for the parts after it.
    const endsEarly = place.depth > 0 && this.random.oneIn(4);
    if (place.depth === MAX_DEPTH || endsEarly || this.budget-- <= 0) return this.planes(place);
    return (
      this.random.pick([
        () => this.residuals(below),
        () => this.above(below),
        () => this.channels(below),
        () => this.divisor(below),
        () => this.multiples(below),
        () => this.table(below, this.random.below(2)),
        () => this.keptTable(below),
        () => this.keptTable(below),
        () => this.keptTable(below),
        () => this.sparse(below),
        () => this.linear(below),
        () => this.linear(below),
      ])() ?? this.planes(place)
    );
  }

  private integer({ bound }: Place): number {
    const { random } = this;
    return bound ? random.pick([bound - 1, random.below(bound)]) : random.scaled(2 ** 50) - 9;
  }

  /** Only a short series has room for integers that differ. */
  private planes(place: Place): Series {
    const length = place.n <= 32 && this.random.oneIn(2) ? place.n : 1;
    return steps.planes(
      place.W,
      Array.from({ length }, () => this.integer(place)),
    );
  }

  private residuals(place: Place): Series {
    return steps.residuals(place.bound ? 0 : this.random.below(6), this.series(place));
  }

  private above(place: Place): Series | undefined {
    const row = 16 / place.W + this.random.scaled(place.n);
    if (row >= place.n) return undefined;
    return steps.above(row, this.series({ ...place, bound: place.bound && 1 }));
  }

  private parted(place: Place, count: number): Series[] {
    return Array.from({ length: count }, (_, j) => {
      const part = { ...place, n: Math.ceil((place.n - j) / count) };
      if (j === 0 || place.depth === MAX_DEPTH || this.random.oneIn(2)) return this.series(part);
      const rest = { ...part, bound: place.bound && 1 };
      // Encoders often predict the difference of two channels.
      const predicted = this.random.oneIn(4) && this.linear({ ...rest, depth: rest.depth + 1 });
      return steps.beside(this.random.below(j), predicted || this.series(rest));
    });
  }

  private channels(place: Place): Series | undefined {
    const count = 2 + this.random.scaled(15);
    if (count > place.n) return undefined;
    const turn = this.isFormat3 && place.n % count === 0 ? this.random.below(count) : 0;
    return format3.turned(turn, this.parted(place, count));
  }

  /** Its weights are of any size, so its sums overflow. */
  private linear(place: Place): Series | undefined {
    const { random } = this;
    const { n, W } = place;
    if (!this.isFormat3 || place.bound || n < 16) return undefined;
    const grid = random.oneIn(2);
    const shortest = grid ? 16 : Math.max(16, n >> 2);
    const fields = {
      grid,
      shift: W < 4 ? 0 : random.below(12),
      mixes: random.below(3),
      kept: random.oneIn(2),
      row: shortest + random.scaled(n - shortest + 1),
    };
    const weight = (): number => random.pick([1, -1]) * random.scaled(2 ** 15);
    const weights = Array.from({ length: format3.weightCount(fields, n) }, weight);
    return format3.linear(fields, weights, this.series(place));
  }

  private divisor(place: Place): Series | undefined {
    const { W, bound } = place;
    if (W < 2) return undefined;
    const [base, half] = [this.integer(place), this.integer(place)];
    const fields = bound ? {} : { base, odd: 2 * half + 1, twos: this.random.below(8 * W) };
    return steps.divisor(W, fields, this.series(place));
  }

  private multiples(place: Place): Series | undefined {
    if (place.W < 4 || place.bound) return undefined;
    const { random } = this;
    const positive = (): number => random.pick([1, 0.1, 100, 2 ** -1074, 2 ** -149, 1e38, 1e307]);
    const base = random.pick([0, -0, positive(), -positive()]);
    const fields = { step: positive(), base, divisor: positive() };
    return steps.multiples(fields, this.series(place), this.series(place));
  }

  private indices(place: Place, size: number): Series {
    return this.series({ ...place, W: size > 256 ? 2 : 1, bound: size });
  }

  private table(place: Place, mode: number): Series | undefined {
    const { n, W } = place;
    if (W < 2) return undefined;
    const size = this.random.pick([n, 1 + this.random.scaled(n)]);
    const values = this.series({ ...place, n: size });
    if (mode === 1) this.kept = { size, W, bound: place.bound ?? Infinity };
    return steps.table(mode, size, values, this.indices(place, size));
  }

  /** Keeps a table if there is none to use. */
  private keptTable(place: Place): Series | undefined {
    const { kept } = this;
    if (kept?.W !== place.W || (place.bound ?? Infinity) < kept.bound) return this.table(place, 1);
    return steps.keptTable(this.indices(place, kept.size));
  }

  private sparse(place: Place): Series {
    const { n, W } = place;
    const m = this.random.scaled(n + 1);
    if (m === 0) return steps.sparse(W, this.integer(place), 0);
    const gaps = this.series({ ...place, n: m, W: 2, bound: Math.floor(n / m) });
    return steps.sparse(W, this.integer(place), m, gaps, this.series({ ...place, n: m }));
  }
}

export function forgeFrame(random: Random): Uint8Array {
  const isFormat3 = !random.oneIn(3);
  const forge = new Forge(random, isFormat3);
  const width = random.pick([1, 2, 2, 3, 4, 4, 8, 8]);
  const blocks = Array.from({ length: 1 + random.below(3) }, (_, i) => forge.block(i === 0, width));
  return (isFormat3 ? format3 : steps).frame(...blocks);
}
