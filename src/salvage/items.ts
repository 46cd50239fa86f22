// Reads and decodes the items of a damaged frame wherever they seem to be, in any order.

import { BLOCK_ITEM, CHECKSUM, HEADER_ITEM, INCOMPLETE } from "../contract/constants.js";
import { withRoom } from "../engine/arena.js";
import { machine } from "../engine/index.js";
import { BlockDecoder } from "../frame/decoder.js";
import { Walker, wordBefore } from "../frame/walker.js";

/** An item and where it lies. A block's `end` may be past the end of the input. An end mark's is past the index. */
export interface Found {
  readonly kind: number;
  readonly start: number;
  readonly end: number;
  /** A block's unpacked bytes, whether it says that it is fresh, and its checksum. */
  readonly size: number;
  readonly isFresh: boolean;
  readonly checksum: number;
  /** A mark's place in its frame, the key that an anchor repeats, and the bytes of an end mark's index. */
  readonly offset: number;
  readonly key: number;
  readonly indexLength: number;
}

/** The items of the frame whose header a walker has just passed. */
export class FrameItems {
  readonly walker: Walker;
  readonly headerLength: number;
  readonly headerKey: number;
  readonly hasChecksums: boolean;
  /** The most bytes in a run, or 0 if every block is fresh. */
  readonly maxRun: number;
  /** The item that the walker holds. */
  private latest: Found | undefined;

  constructor(walker: Walker) {
    const { core } = machine();
    this.walker = walker;
    this.headerLength = walker.length;
    this.headerKey = walker.key;
    this.hasChecksums = core.optionOf(walker.enter(), CHECKSUM) > 0;
    this.maxRun = core.longestRun(walker.enter());
  }

  /** Undefined unless a frame's header starts at `at`. */
  static openedAt(input: Uint8Array, at: number): FrameItems | undefined {
    const walker = new Walker();
    if (walker.read(input, at) !== HEADER_ITEM) return undefined;
    walker.pass(0);
    return new FrameItems(walker);
  }

  at(bytes: Uint8Array, start: number): Found | undefined {
    const { walker } = this;
    const kind = walker.read(bytes, start);
    this.latest = undefined;
    if (kind <= INCOMPLETE) return undefined;
    const { size, isFresh, offset, key, indexLength } = walker;
    const end = start + walker.length + indexLength;
    if (kind !== BLOCK_ITEM && end > bytes.length) return undefined;
    const checksum = size && wordBefore(bytes, end);
    return (this.latest = { kind, start, end, size, isFresh, checksum, offset, key, indexLength });
  }

  /** Brings an item of `bytes` back into the walker, and returns the walker's address. */
  recall(bytes: Uint8Array, item: Found): number {
    if (item !== this.latest) this.walker.read(bytes, item.start);
    this.latest = item;
    return this.walker.enter();
  }

  /** Whether a mark of `bytes` is whole, and belongs to the frame with this key. */
  holds(bytes: Uint8Array, mark: Found, key: number): boolean {
    return machine().core.holdsKey(this.recall(bytes, mark), key) > 0;
  }
}

/** A block, and the place in its frame that it is taken to have. */
export interface Guess {
  readonly items: FrameItems;
  readonly block: Found;
  readonly isFresh: boolean;
  readonly offset: number;
  readonly key: number;
}

/** What decoding a block gave. */
export interface Attempt {
  /** A view of the engine's memory, good until the next call into it. */
  readonly bytes: Uint8Array;
  /** Whether the block decoded and, if it has a checksum, matches it. */
  readonly sound: boolean;
}

/** Decodes blocks that may be damaged, or cut short. */
export class RescueDecoder extends BlockDecoder {
  rescue(input: Uint8Array, { items, block, isFresh, offset, key }: Guess): Attempt {
    const engine = machine();
    const { core } = engine;
    const decoder = this.handle.use();
    const walker = items.recall(input, block);
    core.assumeBlock(walker, key, offset, isFresh, block.checksum);
    const present = this.placePayload(decoder, items.walker, input, block.start);
    const sound = withRoom(() => core.rescueBlock(decoder, walker, present)) > 0;
    const at = engine.result(0);
    return { bytes: engine.bytes.subarray(at, at + block.size), sound };
  }
}
