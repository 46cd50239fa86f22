// "Frames": the blocks and marks that follow a header.

import { Reader } from "./bits.js";
import { blockChecksum, headerKey, markCheck } from "./checks.js";
import { type Header, readHeader } from "./header.js";
import type { Block, Model, Options } from "./model.js";
import { must } from "./must.js";

export interface Item {
  readonly kind: "header" | "block" | "anchor";
  /** The item as it stands in the frame. */
  readonly bytes: Uint8Array;
  /** Empty unless it is a block. */
  readonly content: Uint8Array;
  /** 0 unless it is a block that has one. */
  readonly checksum: number;
}

export interface Frame {
  readonly header: Header;
  /** All that comes before the end mark. */
  readonly items: readonly Item[];
  readonly keyAfterHeader: number;
  readonly keyAtEnd: number;
  /** The bytes in the index's place, unread. */
  readonly index: Uint8Array;
}

const NOTHING = { content: new Uint8Array(0), checksum: 0 };

export function readFrame(input: Reader, options: Options): Frame {
  let start = input.bitsRead;
  const header = readHeader(input);
  const keyAfterHeader = headerKey(input.bytesSince(start));
  const items: Item[] = [{ kind: "header", ...NOTHING, bytes: input.bytesSince(start) }];
  const body = new Body(input, header, keyAfterHeader, options);
  for (;;) {
    start = input.bitsRead;
    const size = input.varint();
    if (size > 0) {
      items.push({ kind: "block", ...body.readBlock(size), bytes: input.bytesSince(start) });
      continue;
    }
    const { isAnchor, key, indexLength } = body.readMark();
    if (!isAnchor)
      return { header, items, keyAfterHeader, keyAtEnd: key, index: input.bytes(indexLength) };
    items.push({ kind: "anchor", ...NOTHING, bytes: input.bytesSince(start) });
  }
}

class Body {
  private offset = 0;
  /** The run that the next block may carry on: none at the start, or after an anchor. */
  private run: { readonly model: Model; readonly offset: number } | undefined;

  constructor(
    private readonly input: Reader,
    private readonly header: Header,
    private key: number,
    private readonly options: Options,
  ) {}

  readBlock(size: number): Pick<Item, "content" | "checksum"> {
    const block: Block = { offset: this.offset, size };
    must(size <= this.header.method.largestBlock, "a block must not be larger than the largest");
    const packing = this.input.varint();
    const packedSize = Math.floor(packing / 2);
    must(packedSize < size, "packedSize must be below size");

    const model = this.modelFor(block, packing % 2 === 1);
    let bytes: Uint8Array;
    if (packedSize === 0) {
      bytes = this.input.bytes(size);
      model.pass(bytes, block);
    } else {
      const payload = new Reader(this.input.bytes(packedSize));
      bytes = model.decode(payload, block);
      payload.skipPadding();
      must(payload.atEnd, "a payload must be used up");
    }

    let checksum = 0;
    if (this.header.hasChecksums) {
      checksum = this.input.bits(32);
      must(checksum === blockChecksum(this.key, block, packing, bytes), "a checksum must be right");
      if (block.offset === 0) this.key = checksum;
    }
    this.offset += size;
    return { content: bytes, checksum };
  }

  readMark(): { isAnchor: boolean; key: number; indexLength: number } {
    const position = this.input.varint();
    const isAnchor = position % 2 === 1;
    must(Math.floor(position / 2) === this.offset, "a mark's offset must be right");
    if (isAnchor) must(this.input.bits(32) === this.key, "an anchor's key must be right");
    const indexLength = !isAnchor && this.header.hasIndex ? this.input.varint() : 0;
    const check = markCheck(this.key, position, indexLength);
    must(this.input.bits(16) === check, "a mark's check must be right");

    const followsBlock = this.run !== undefined;
    const endsEmptyFrame = !isAnchor && this.offset === 0;
    must(followsBlock || endsEmptyFrame, "an anchor must come between two blocks");
    this.run = undefined;
    return { isAnchor, key: this.key, indexLength };
  }

  private modelFor({ offset, size }: Block, isFresh: boolean): Model {
    const { version, method, element, parameter } = this.header;
    if (isFresh)
      this.run = { model: method.newModel(element, parameter, this.options, version), offset };
    must(this.run !== undefined, "the first block, and one after an anchor, must be fresh");
    const fits =
      method.longestRun === "one block"
        ? isFresh
        : offset + size - this.run.offset <= method.longestRun;
    must(fits, "a run must not be longer than the longest");
    return this.run.model;
  }
}
