import { type Binary, type Bytes, viewOf } from "./bytes.js";
import { allocateZeroed } from "./engine/allocate.js";
import { FieldReader } from "./frame/fields.js";
import { beginsLikeFrame, readHeader } from "./frame/header.js";
import { MarkFinder, nextMagic, unlessDamaged } from "./frame/landmarks.js";
import { FrameRescue, type Piece } from "./frame/rescue.js";
import { walkFrames } from "./frame/walker.js";
import {
  checkOutputSize,
  type DecompressOptions,
  DEFAULT_MAX_OUTPUT,
  outputLimit,
} from "./options.js";

/** The bytes from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** What {@link salvage} recovers. */
export interface Salvaged {
  /** Every byte is at its original offset. What could not be decoded is zero. */
  data: Bytes;
  /**
   * The ranges of `data` that no checksum vouches for, in order. When data of unknown length may be
   * missing from the end, the last range reaches the end, even if that leaves it empty.
   */
  damaged: Range[];
}

interface Findings {
  pieces: Piece[];
  size: number;
  /** Whether every frame was found from its header to its end mark. */
  whole: boolean;
}

function searchFrames(input: Uint8Array, limit: number): Findings {
  const findings: Findings = { pieces: [], size: 0, whole: true };
  const marks = new MarkFinder(input);
  let frames = 0;
  // A frame's first block is decoded twice, and one that a damaged header misplaces, in vain.
  let decoded = 0;
  const spend = (size: number): void => {
    checkOutputSize((decoded += size) / 3 - 2 ** 22, limit);
  };

  let at = 0;
  while (at < input.length && !marks.isSpent) {
    const fields = new FieldReader(input, at);
    const format = beginsLikeFrame(input, at) && unlessDamaged(() => readHeader(fields));
    if (format) {
      const rescue = new FrameRescue(marks, fields.at, format, spend);
      rescue.run();
      addFrame(findings, rescue);
      checkOutputSize(findings.size, limit);
      frames++;
      at = rescue.endMark?.end ?? nextMagic(input, rescue.reached);
    } else {
      findings.whole = false;
      at = nextMagic(input, at + 1);
    }
  }
  // With no header to go by there is nothing to save, and the strict reader says why.
  if (frames === 0) walkFrames(input, () => undefined);
  findings.whole &&= at >= input.length;
  return findings;
}

function addFrame(findings: Findings, { endMark, pieces }: FrameRescue): void {
  const end =
    endMark?.item.offset ??
    pieces.reduce((most, { offset, size }) => Math.max(most, offset + size), 0);
  for (const { offset, size, bytes, verified } of pieces) {
    if (offset >= end) continue;
    findings.pieces.push({
      offset: findings.size + offset,
      size: Math.min(size, end - offset),
      bytes: bytes.subarray(0, end - offset),
      // After a gap of unknown length, bytes may be right but their offsets are a guess.
      verified: verified && findings.whole,
    });
  }
  findings.size += end;
  findings.whole &&= endMark !== undefined;
}

function unverifiedRanges({ pieces, size, whole }: Findings): Range[] {
  const verified = pieces.filter((piece) => piece.verified).sort((a, b) => a.offset - b.offset);
  const ranges: Range[] = [];
  let start = 0;
  for (const piece of verified) {
    if (piece.offset > start) ranges.push({ start, end: piece.offset });
    start = Math.max(start, piece.offset + piece.size);
  }
  if (start < size || !whole) ranges.push({ start, end: size });
  return ranges;
}

/**
 * Recovers all that damaged frames still hold. It decodes through damage where it can, and
 * otherwise skips to the next place where decoding can start. A frame without checksums is
 * decoded too, but none of it counts as verified. Throws only if no frame's header can be read, or
 * past `maxOutputSize`.
 *
 * @example
 * ```js
 * import { compress, salvage } from "huffle";
 *
 * const packed = compress("BANANAS ".repeat(20000), { method: "static" });
 * packed[1000] ^= 1;
 * const { data, damaged } = salvage(packed);
 * console.log(data.length, damaged[0].start, damaged[0].end); // 160000 0 65536
 * ```
 */
export function salvage(input: Binary, options: DecompressOptions = {}): Salvaged {
  const limit = outputLimit(options, "salvage") ?? DEFAULT_MAX_OUTPUT;
  const findings = searchFrames(viewOf(input), limit);
  const data = allocateZeroed(findings.size);
  for (const verified of [false, true]) {
    for (const piece of findings.pieces)
      if (piece.verified === verified) data.set(piece.bytes, piece.offset);
  }
  return { data, damaged: unverifiedRanges(findings) };
}
