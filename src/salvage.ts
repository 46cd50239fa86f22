import { type Binary, type Bytes, viewOf } from "./bytes.js";
import { allocateZeroed } from "./engine/allocate.js";
import { FieldReader } from "./frame/fields.js";
import { beginsLikeFrame, readHeader } from "./frame/header.js";
import { headerKey } from "./frame/keys.js";
import { nextMagic, unlessDamaged } from "./frame/landmarks.js";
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

/** Each costs a pass over the rest of the input, so without a limit time could be quadratic. */
const MAX_VAIN_SEARCHES = 64;

interface Findings {
  pieces: Piece[];
  size: number;
  /** Whether every frame was found from its header to its end mark. */
  whole: boolean;
}

function searchFrames(input: Uint8Array, limit: number): Findings {
  const findings: Findings = { pieces: [], size: 0, whole: true };
  let frames = 0;
  let vainSearches = 0;
  // A block that a damaged header misplaces is decoded in vain, so allow for some of that.
  let decoded = 0;
  const spend = (size: number): void => {
    checkOutputSize((decoded += size) / 2 - 2 ** 22, limit);
  };

  let at = 0;
  while (at < input.length && vainSearches < MAX_VAIN_SEARCHES) {
    const fields = new FieldReader(input, at);
    const format = beginsLikeFrame(input, at) && unlessDamaged(() => readHeader(fields));
    if (!format) {
      findings.whole = false;
      at = nextMagic(input, at + 1);
      continue;
    }
    const rescue = new FrameRescue(
      input,
      fields.at,
      format,
      headerKey(input, at, fields.at),
      spend,
    );
    rescue.run();
    const { endMark, pieces } = rescue;
    const size =
      endMark?.item.offset ??
      pieces.reduce((most, { offset, bytes }) => Math.max(most, offset + bytes.length), 0);
    for (const { offset, bytes, verified } of pieces) {
      // After a gap of unknown length, bytes may be right but their offsets are a guess.
      if (offset < size)
        findings.pieces.push({
          offset: findings.size + offset,
          bytes: bytes.subarray(0, size - offset),
          verified: verified && findings.whole,
        });
    }
    checkOutputSize((findings.size += size), limit);
    findings.whole &&= endMark !== undefined;
    frames++;
    vainSearches += rescue.vainSearches;
    at = endMark?.end ?? nextMagic(input, rescue.reached);
  }
  // With no header to go by there is nothing to save, and the strict reader says why.
  if (frames === 0) walkFrames(input, () => undefined);
  findings.whole &&= at >= input.length;
  return findings;
}

function unverifiedRanges({ pieces, size, whole }: Findings): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const { offset, bytes } of pieces
    .filter((piece) => piece.verified)
    .sort((a, b) => a.offset - b.offset)) {
    if (offset > start) ranges.push({ start, end: offset });
    start = Math.max(start, offset + bytes.length);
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
