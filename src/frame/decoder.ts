import { dictionaryOf } from "#methods";
import { withRoom } from "../engine/arena.js";
import { Handle } from "../engine/handle.js";
import { machine } from "../engine/index.js";
import type { DecompressOptions } from "../options.js";
import type { Walker } from "./walker.js";

/** Decodes the blocks of one frame after another. */
export class BlockDecoder {
  protected readonly handle: Handle;

  constructor({ dictionary }: DecompressOptions, isBrief = false) {
    this.handle = new Handle(isBrief, dictionaryOf(dictionary));
  }

  /**
   * Decodes the block that a walker has just passed, and that starts at `start` of `input`. Returns its
   * verified bytes, as a view that the next call into the engine ends.
   */
  decode(block: Walker, input: Uint8Array, start: number): Uint8Array<ArrayBuffer> {
    const engine = machine();
    const decoder = this.handle.use();
    this.placePayload(decoder, block, input, start);
    const at = withRoom(() => engine.core.decodeBlock(decoder, block.enter()));
    return engine.bytes.subarray(at, at + block.size);
  }

  /** Lets go of the model. */
  close(): void {
    this.handle.close();
  }

  /** Returns how much of the payload there is. */
  protected placePayload(decoder: number, block: Walker, input: Uint8Array, start: number): number {
    const engine = machine();
    const { dictionaryAddress } = this.handle;
    const to = withRoom(() => engine.core.placePayload(decoder, block.enter(), dictionaryAddress));
    const from = start + block.payloadAt;
    const payload = input.subarray(from, from + (block.packedSize || block.size));
    engine.bytes.set(payload, to);
    return payload.length;
  }
}
