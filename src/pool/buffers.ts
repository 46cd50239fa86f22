import type { Bytes } from "../bytes.js";
import { allocate } from "../engine/allocate.js";

/** Room for an ordinary parcel and its output. Larger ones are few, and slow to code. */
const BUFFER_SIZE = 2 ** 21 + 2 ** 17;

/** The buffers of parcels, used again and again: touching fresh memory costs more than copying to it. */
export class Buffers {
  private readonly spare: Bytes[] = [];
  private readonly mostSpare: number;

  constructor(mostSpare: number) {
    this.mostSpare = mostSpare;
  }

  /** At least `size` bytes, of any content. */
  take(size: number): Bytes {
    return (
      (size <= BUFFER_SIZE ? this.spare.pop() : undefined) ?? allocate(Math.max(size, BUFFER_SIZE))
    );
  }

  giveBack(bytes: Bytes): void {
    if (bytes.length === BUFFER_SIZE && this.spare.length < this.mostSpare) this.spare.push(bytes);
  }

  clear(): void {
    this.spare.length = 0;
  }
}
