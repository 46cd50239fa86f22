import { FOOTER_LENGTH, LONGEST_ENTRY, writeEntry, writeFooter } from "./index-fields.js";
import { GrowingOutput } from "./output.js";
import { emptySegment, endsBefore, extend, type Segment } from "./segments.js";

/** Runs that pack very small share an entry, which keeps the index a small part of the frame. */
function spacingFor(restart: number): number {
  return Math.min(Math.max(restart / 16, 2 ** 10), 2 ** 16);
}

/** Makes the index of a frame as its blocks are written. */
export class IndexWriter {
  private readonly out = new GrowingOutput();
  private readonly headerKey: number;
  private readonly spacing: number;
  private segment: Segment;
  private lastSize = 0;

  constructor(headerLength: number, headerKey: number, restart: number) {
    this.headerKey = headerKey;
    this.spacing = spacingFor(restart);
    this.segment = emptySegment(true, headerLength);
  }

  /** Notes a block that takes `length` bytes, with its anchor if it has one. */
  add(length: number, size: number, checksum: number, anchored: boolean): void {
    if (endsBefore(this.segment, anchored, this.spacing)) {
      this.closeSegment();
      this.segment = emptySegment(anchored);
    }
    extend(this.segment, length, size, checksum);
  }

  finish(key: number): Uint8Array {
    this.closeSegment();
    writeFooter(this.out, key, this.headerKey);
    return this.out.filled;
  }

  private closeSegment(): void {
    this.out.reserve(LONGEST_ENTRY + FOOTER_LENGTH);
    writeEntry(this.out, this.segment, this.lastSize);
    this.lastSize = this.segment.size;
  }
}
