import { corrupt, HuffleError, strayBytes } from "../errors.js";
import type { Format } from "../methods/method.js";
import type { Trailing } from "../options.js";
import { FieldReader } from "../fields.js";
import { beginsLikeFrame, notHuffle, readHeader } from "./header.js";
import { type BlockItem, markHolds, type MarkItem, readItem } from "./items.js";
import { keyOf } from "./keys.js";

/** A block with its place in its frame: all that is needed to decode and verify it. */
export interface Block {
  readonly format: Format;
  readonly item: BlockItem;
  readonly offset: number;
  readonly key: number;
}

/** Enough of a foreign file to name its format. */
const SIGNATURE_SIZE = 4;

/** Follows concatenated frames item by item, checking all that can be checked without decoding. */
export class FrameWalker {
  /** The open frame's header, or the last one's between frames. */
  format: Format | undefined;
  open = false;
  /** The unpacked bytes of the frame so far. */
  offset = 0;
  key = 0;
  /** The unpacked bytes since the model was last reset. */
  run = 0;
  mustBeFresh = true;
  /** The bytes of the frame's index that are yet to be passed over. */
  indexLeft = 0;
  /** Whether the frames are over, and what follows is to be ignored. */
  done = false;
  private readonly trailing: Trailing;

  constructor(trailing: Trailing = "error") {
    this.trailing = trailing;
  }

  /** A walker that can look ahead without moving this one. */
  fork(): FrameWalker {
    return Object.assign(new FrameWalker(), this);
  }

  /**
   * Reads the next header, block, mark or part of an index, and returns it if it is a block. If `input` has overrun
   * afterwards, the item was incomplete and nothing has changed: try again with more bytes.
   * It must not be called once the walker is done.
   */
  step(input: FieldReader): Block | undefined {
    const { format } = this;
    if (!format || !this.open) {
      this.openFrame(input);
    } else if (this.indexLeft > 0) {
      this.passIndex(input);
    } else {
      const item = readItem(input, format);
      if (item && !input.overran) return this.accept(item, format);
    }
    return undefined;
  }

  /** Takes the open frame's next item, and returns it if it is a block. */
  accept(item: BlockItem | MarkItem, format: Format): Block | undefined {
    const { key, offset } = this;
    if (item.kind !== "block") {
      if (item.offset !== offset)
        throw corrupt("a block is missing, repeated or of the wrong size");
      if (!markHolds(item, key))
        throw corrupt(
          `a frame's header or ${item.kind === "end" ? "end mark" : "anchor"} fails its check`,
        );
      if (this.mustBeFresh && (offset > 0 || item.kind === "anchor"))
        throw corrupt("an anchor is out of place");
      this.mustBeFresh = true;
      this.indexLeft = item.indexLength;
      this.open = item.kind === "anchor" || item.indexLength > 0;
      return undefined;
    }

    const { maxRun } = format.method;
    if (!item.fresh && (this.mustBeFresh || maxRun === 0))
      throw corrupt("a block has no model to continue");
    this.run = item.size + (item.fresh ? 0 : this.run);
    if (!item.fresh && this.run > maxRun) {
      throw new HuffleError(
        "limit-exceeded",
        `a model runs for more than ${maxRun} bytes; the data is damaged`,
      );
    }
    if (offset === 0 && format.checksum) this.key = item.checksum;
    this.offset += item.size;
    this.mustBeFresh = false;
    return { format, item, offset, key };
  }

  /** Throws unless the input, of which `rest` is unread, may end here. */
  finish(rest: Uint8Array): void {
    if (this.done) return;
    if (!this.open && !beginsLikeFrame(rest, 0)) throw notHuffle(rest);
    if (this.open || rest.length > 0 || !this.format) {
      throw new HuffleError(
        "truncated",
        "the data ends before its frame does; fetch it again, or salvage what is there",
      );
    }
  }

  /** Walks on from `at` while items are whole, and returns where it stopped. */
  walk(bytes: Uint8Array, at: number, visit: Visitor): number {
    const input = new FieldReader(bytes, at);
    while (at < bytes.length) {
      const block = this.step(input);
      if (input.overran || this.done) break;
      visit(block, (at = input.at), this);
    }
    return at;
  }

  /** An index is never read here, nor collected: whatever is at hand of it is a step. */
  private passIndex(input: FieldReader): void {
    const length = Math.min(this.indexLeft, input.bytes.length - input.at);
    input.at += length || 1;
    this.open = (this.indexLeft -= length) > 0;
  }

  private openFrame(input: FieldReader): void {
    const { bytes, at } = input;
    if (beginsLikeFrame(bytes, at)) {
      const format = readHeader(input);
      if (!format) {
        // The very next byte may show that this is no frame after all.
        input.at = bytes.length + 1;
        return;
      }
      this.format = format;
      this.key = keyOf(bytes, at, input.at);
      this.offset = 0;
      this.open = this.mustBeFresh = true;
    } else if (!this.format) {
      input.at += SIGNATURE_SIZE;
      if (!input.overran) throw notHuffle(bytes.subarray(at));
    } else if (this.trailing === "ignore") {
      this.done = true;
    } else {
      throw strayBytes();
    }
  }
}

/** Is given each step's block, if it has one, and where the step ends. */
export type Visitor = (block: Block | undefined, end: number, walker: FrameWalker) => void;

/** Walks the whole of `bytes`. */
export function walkFrames(bytes: Uint8Array, visit: Visitor, trailing?: Trailing): void {
  const walker = new FrameWalker(trailing);
  walker.finish(bytes.subarray(walker.walk(bytes, 0, visit)));
}
