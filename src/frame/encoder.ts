import { machine } from "../engine/index.js";
import { varintSize } from "../fields.js";
import { ENCODERS } from "../methods/encoders.js";
import type { Settings } from "../methods/index.js";
import type { Encoder } from "../methods/method.js";
import type { BlockHeader } from "./items.js";
import { FrameModel } from "./model.js";
import type { Output } from "./output.js";
import { FrameWriter } from "./writer.js";

/** A block that has just been coded. It is good until the next call into the engine. */
export interface CodedBlock extends BlockHeader {
  /** Where its own bytes lie in the engine. */
  readonly at: number;
  readonly payload: Uint8Array;
}

/** Codes the blocks of a frame, from its start or from that of any run. */
export class BlockEncoder {
  private readonly settings: Settings;
  private readonly model: FrameModel<Encoder>;
  /** Bytes so far, and what that count was at the last reset of the model. */
  private offset: number;
  private resetAt = -Infinity;

  constructor(settings: Settings, offset = 0) {
    this.settings = settings;
    this.offset = offset;
    const engine = machine();
    const { method } = settings;
    this.model = new FrameModel(engine, method, ENCODERS[method.name](engine, settings));
  }

  /** Codes a block, or leaves it stored where that is no larger. */
  encode(bytes: Uint8Array): CodedBlock {
    const size = bytes.length;
    // Coding must also pay for stating the packed size, so a stored block is always the worst case.
    const capacity = size - varintSize(2 * size);
    const { at, packedSize: codedSize, fresh } = this.code(bytes, capacity);
    const packedSize = codedSize > capacity ? 0 : codedSize;
    const engine = machine();
    const payloadAt = packedSize ? engine.packed : at;
    const payload = engine.bytes.subarray(payloadAt, payloadAt + (packedSize || size));
    return { kind: "block", size, packedSize, fresh, at, payload };
  }

  /**
   * Runs a block through the model, leaving its bytes at `at` and their coded form, if that is
   * within `capacity`, in the packed buffer.
   */
  code(bytes: Uint8Array, capacity: number): { at: number; packedSize: number; fresh: boolean } {
    const { model, offset } = this;
    const { coder } = model;
    const { method, restart } = this.settings;
    const size = bytes.length;
    let fresh = !method.maxRun || offset + size - this.resetAt > restart;
    if (!fresh) {
      const address = model.resume();
      fresh = coder.fits?.(address, size) === false;
    }
    if (fresh) {
      model.reset(size);
      this.resetAt = offset;
    }
    const at = model.admit(size);
    machine().bytes.set(bytes, at);
    this.offset += size;
    return { at, packedSize: coder.encode(model.address, { offset, at, size }, capacity), fresh };
  }

  /** Lets go of the model. */
  close(): void {
    this.model.close();
  }
}

/** Writes one frame, a block at a time. One-shot calls and streams both come through here. */
export class FrameEncoder {
  private readonly blockSize: number;
  private readonly blocks: BlockEncoder;
  private readonly writer: FrameWriter;

  constructor(settings: Settings) {
    this.blockSize = settings.blockSize;
    this.blocks = new BlockEncoder(settings);
    this.writer = new FrameWriter(settings);
  }

  /** Writes `bytes` as whole blocks and, if any are left over, one short block. */
  write(bytes: Uint8Array, out: Output): void {
    const { blockSize } = this;
    for (let at = 0; at < bytes.length; at += blockSize) {
      const block = this.blocks.encode(
        bytes.length > blockSize ? bytes.subarray(at, at + blockSize) : bytes,
      );
      this.writer.write(block, block.at, block.payload, out);
    }
  }

  finish(out: Output): void {
    this.close();
    this.writer.finish(out);
  }

  close(): void {
    this.blocks.close();
  }
}
