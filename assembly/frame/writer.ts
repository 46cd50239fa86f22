// Makes a frame of the blocks that an encoder has coded or adopted. Each call writes at most
// MOST_FRAMING bytes at `out`, and returns how many. The caller puts payloads and the index between them.

import { CHECKSUM_SIZE, FOOTER_LENGTH } from "../../src/contract/constants";
import { RECORD_SIZE } from "../../src/contract/records";
import { putFixed, putVarint } from "../bits/fields";
import { after } from "../memory";
import { Settings } from "../methods/settings";
import { Encoder, ENCODER_SIZE } from "./encoder";
import { headerLength, putHeader } from "./header";
import { INDEX_WRITER_SIZE, IndexWriter, LONGEST_ENTRY } from "./indexes";
import { anchorLength, endMarkLength, framingOf, putMark } from "./items";
import { blockChecksum, mixBytes } from "./keys";

/** Short fresh blocks share an anchor, up to this many bytes of them. */
const ANCHOR_SPACING: u32 = 4096;

/** Without checksums, a block below this size has no anchor, so its framing stays within 3 bytes. */
const SHORT_MESSAGE: u32 = 128;

/** The writer of the index follows it. */
@unmanaged
class Writer {
  /** The unpacked bytes before the last anchor. */
  anchorAt: u64;
  key: u32;
  /** The bytes between the header or the last block and the latest block's payload. */
  fieldsLength: u32;


  @inline
  get index(): IndexWriter {
    return changetype<IndexWriter>(after(this));
  }
}

if (offsetof<Writer>() % 8) ERROR("the writer of the index must be aligned");
if (ENCODER_SIZE + offsetof<Writer>() + INDEX_WRITER_SIZE > RECORD_SIZE)
  ERROR("an encoder must fit a record");


@inline
function writerOf(encoder: Encoder): Writer {
  return changetype<Writer>(changetype<usize>(encoder) + ENCODER_SIZE);
}

export function indexBound(settings: Settings, byteLength: f64): f64 {
  return settings.hasIndex
    ? (ceil(byteLength / settings.blockSize) + 1) * LONGEST_ENTRY + FOOTER_LENGTH
    : 0;
}

/** The most that a frame of so many unflushed bytes can take: every block stored and anchored. */
export function frameBound(settings: Settings, byteLength: f64): f64 {
  const size = <u64>byteLength;
  const blocks = ceil(byteLength / settings.blockSize);
  const framing = blocks * framingOf(<u32>min<u64>(size, settings.blockSize), 1);
  const anchors = max(blocks - 1, 0) * anchorLength(size);
  const index = indexBound(settings, byteLength);
  // One bound serves every method of format 1, whatever its parameter.
  const ends = max<u32>(headerLength(settings), 8) + endMarkLength(size, <u64>index);
  return byteLength + framing + anchors + index + ends;
}

function openFrame(writer: Writer, settings: Settings, out: usize): usize {
  const length = <u32>(putHeader(out, settings) - out);
  writer.key = mixBytes(0, out, length);
  writer.index.start(length, writer.key);
  return out + length;
}

/** Writes what goes before the latest block's payload. */
export function openBlock(encoder: Encoder, out: usize): u32 {
  const settings = encoder.settings;
  const block = encoder.block;
  const writer = writerOf(encoder);
  const start = block.offset ? out : openFrame(writer, settings, out);
  const anchorIsDue =
    block.offset > 0 &&
    block.offset + block.size - writer.anchorAt > min(settings.restart, ANCHOR_SPACING);
  const isAnchored =
    block.isFresh && anchorIsDue && (settings.hasChecksums || block.size >= SHORT_MESSAGE);
  if (settings.hasIndex) writer.index.beforeBlock(isAnchored, settings.restart);
  let at = start;
  if (isAnchored) at = putMark(at, true, (writer.anchorAt = block.offset), 0, writer.key);
  at = putVarint(putVarint(at, block.size), block.packing);
  writer.fieldsLength = <u32>(at - start);
  return <u32>(at - out);
}

/** Writes what goes after it. */
export function closeBlock(encoder: Encoder, out: usize): u32 {
  const block = encoder.block;
  const writer = writerOf(encoder);
  const length = encoder.settings.hasChecksums ? CHECKSUM_SIZE : 0;
  const sum = length ? blockChecksum(writer.key, block) : 0;
  if (length && block.offset == 0) writer.key = sum;
  putFixed(out, sum, length);
  writer.index.addBlock(writer.fieldsLength + block.payloadSize + length, block.size, sum);
  return length;
}

/** Writes the end mark. The index, if there is one, goes after it. */
export function closeFrame(encoder: Encoder, out: usize): u32 {
  const settings = encoder.settings;
  const writer = writerOf(encoder);
  const size = encoder.block.offset + encoder.block.size;
  const at = size ? out : openFrame(writer, settings, out);
  const indexLength = settings.hasIndex ? writer.index.finish(writer.key) : 0;
  return <u32>(putMark(at, false, size, indexLength, writer.key) - out);
}

/** Writes the next bytes of the index, if there are any. It must follow each `closeBlock`, and `closeFrame`. */
export function takeIndexBytes(encoder: Encoder, out: usize): u32 {
  return writerOf(encoder).index.take(out);
}
