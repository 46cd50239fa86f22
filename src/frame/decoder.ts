import { machine } from "../engine/index.js";
import type { Seat } from "../engine/machine.js";
import { checked, OK } from "../engine/status.js";
import { corrupt } from "../errors.js";
import type { Coder, Format } from "../methods/method.js";
import { packingOf } from "./items.js";
import { blockSeed } from "./keys.js";
import type { Block } from "./walker.js";

/** What decoding a block gave. */
export interface Attempt {
  /** A view of the engine's memory, good until the next call into it. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly status: number;
  /** Whether the block decoded and, if it has a checksum, matches it. */
  readonly sound: boolean;
}

/** As in assembly/memory.ts: how far past its payload a decoder can read before it notices. */
const LONGEST_CODE = 2 ** 13;

/** Decodes the blocks of one frame after another. */
export class BlockDecoder {
  private readonly seat: Seat = {};
  private format: Format | undefined;
  private coder: Coder | undefined;

  /** The verified bytes of a block of `input`, as a view that the next call into the engine ends. */
  decode(input: Uint8Array, block: Block): Uint8Array<ArrayBuffer> {
    const { bytes, status, sound } = this.attempt(input, block);
    checked(status);
    if (!sound) throw corrupt(`the block at byte ${block.offset} of the output fails its checksum`);
    return bytes;
  }

  /**
   * Decodes a block that may be damaged, or cut short. A code that runs past the payload leaves its
   * mark on the model, which goes on being used, so it must not find an earlier call's bytes there.
   */
  rescue(input: Uint8Array, block: Block): Attempt {
    const { bytes, packed } = machine();
    const { packedSize, payloadAt } = block.item;
    const end = packed + Math.min(packedSize, input.length - payloadAt);
    bytes.fill(0, end, end + LONGEST_CODE);
    return this.attempt(input, block);
  }

  private attempt(input: Uint8Array, { format, item, offset, key }: Block): Attempt {
    const engine = machine();
    const { size, packedSize, payloadAt } = item;
    if (format !== this.format || !this.coder)
      this.coder = format.method.coder(engine, (this.format = format));
    const { coder } = this;
    const carriesModel = format.method.maxRun > 0;
    engine.claim(carriesModel ? this.seat : undefined);
    if (item.fresh) coder.reset(size);

    const at = coder.place?.(size) ?? engine.plain;
    const payload = input.subarray(payloadAt, payloadAt + (packedSize || size));
    let status = OK;
    if (packedSize) {
      engine.bytes.set(payload, engine.packed);
      status = coder.decode({ offset, size }, payload.length);
    } else {
      engine.bytes.fill(0, at + payload.length, at + size).set(payload, at);
      if (carriesModel) status = coder.absorb?.({ offset, size }) ?? OK;
    }

    const seed = blockSeed(key, offset, size, packingOf(item));
    const sound =
      status === OK &&
      (!format.checksum || engine.kernels.checksum(at, size, seed) >>> 0 === item.checksum);
    return { bytes: engine.bytes.subarray(at, at + size), status, sound };
  }

  /** Lets go of the model. */
  close(): void {
    if (this.coder) machine().release(this.seat);
  }
}
