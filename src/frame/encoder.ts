import { checkObject } from "../checks.js";
import { INPUT_ELEMENT, SHORT_INPUT } from "../contract/constants.js";
import { OUT_OF_MEMORY } from "../contract/reasons.js";
import { type Element, elementOf } from "../elements.js";
import { withRoom } from "../engine/arena.js";
import { dictionaryOf } from "../engine/dictionary.js";
import { closing, Handle } from "../engine/handle.js";
import { checked, machine } from "../engine/index.js";
import { GrowingOutput, type Output } from "../engine/output.js";
import type { CompressOptions } from "../options.js";
import { describeFormat, type FrameFormat } from "./format.js";
import { elementNumber, setOptions } from "./settings.js";

/** Writes one frame, a block at a time. One-shot calls, streams and the pool all come through here. */
export class FrameEncoder {
  private readonly handle: Handle;
  private size = 0;
  /** The index so far, once it has any bytes. */
  private index: GrowingOutput | undefined;

  /** The options are read and checked on first use. `element` is the input's own type, which they override. */
  constructor(options: CompressOptions, element?: Element, isBrief = false) {
    checkObject(options);
    this.handle = new Handle(isBrief, dictionaryOf(options.dictionary), (encoder) => {
      const settings = machine().core.settingsOf(encoder);
      setOptions(settings, options);
      this.resolve(settings, element);
    });
  }

  /** The address of the core's encoder, and of its settings. They are good until another record is used. */
  get address(): number {
    return this.handle.use();
  }

  get settings(): number {
    return machine().core.settingsOf(this.address);
  }

  /** The size of every block but one that a flush or the end of the input cuts short. */
  get blockSize(): number {
    if (!this.size) this.handle.use();
    return this.size;
  }

  /** Changes the input's own type, before any of it has been written. */
  setInputElement(element: Element | undefined): void {
    this.resolve(this.settings, element);
  }

  /** The most that a frame of so many unflushed bytes can take. */
  bound(byteLength: number): number {
    return machine().core.frameBound(this.settings, byteLength);
  }

  /**
   * Writes the whole frame in one call if the input is short, and returns its size. It then lies at the core's
   * `shortOutput`. Otherwise it returns 0, and the encoder is as it was.
   */
  writeShort(bytes: Uint8Array): number {
    const { length } = bytes;
    if (length > SHORT_INPUT || this.bound(length) > 2 * SHORT_INPUT) return 0;
    const { core, bytes: memory, shortInput } = machine();
    memory.set(bytes, shortInput);
    const size = core.encodeShort(this.address, this.handle.dictionaryAddress, length);
    if (size !== OUT_OF_MEMORY) return checked(size);
    this.close();
    return 0;
  }

  /** Puts the next block's bytes in the core, and returns the encoder's address. */
  place(block: Uint8Array): number {
    const engine = machine();
    const encoder = this.address;
    const { dictionaryAddress } = this.handle;
    const at = withRoom(() => engine.core.placeBlock(encoder, block.length, dictionaryAddress));
    engine.bytes.set(block, at);
    return encoder;
  }

  /** Writes `bytes` as whole blocks and, if any are left over, one short block. */
  write(bytes: Uint8Array, out: Output): void {
    const engine = machine();
    const { blockSize } = this;
    for (let at = 0; at < bytes.length; at += blockSize) {
      const encoder = this.place(
        bytes.length > blockSize ? bytes.subarray(at, at + blockSize) : bytes,
      );
      withRoom(() => engine.core.encodeBlock(encoder));
      this.frameBlock(encoder, engine.bytes, engine.result(0), engine.result(1), out);
    }
  }

  /**
   * Writes a block that another encoder has coded with this `packing`. Unless it is stored, its payload starts at
   * `at` of `payloads`. Returns how many of those bytes it takes.
   */
  adopt(block: Uint8Array, packing: number, payloads: Uint8Array, at: number, out: Output): number {
    const engine = machine();
    const encoder = this.address;
    const to = engine.core.adoptBlock(encoder, block.length, packing);
    engine.bytes.set(block, to);
    const packedSize = engine.result(0);
    if (packedSize) this.frameBlock(encoder, payloads, at, packedSize, out);
    else this.frameBlock(encoder, block, 0, block.length, out);
    return packedSize;
  }

  finish(out: Output): void {
    const encoder = this.address;
    const { core, bytes } = machine();
    const fields = core.fieldsAddress();
    out.appendRange(bytes, fields, core.closeFrame(encoder, fields));
    this.collectIndex(encoder, fields);
    if (this.index) out.append(this.index.filled);
    this.close();
  }

  close(): void {
    this.handle.close();
    this.index = undefined;
  }

  private resolve(settings: number, element: Element | undefined): void {
    const { core } = machine();
    core.setOption(settings, INPUT_ELEMENT, elementNumber(element));
    this.size = checked(core.resolve(settings, this.handle.dictionaryAddress));
  }

  private frameBlock(
    encoder: number,
    source: Uint8Array,
    at: number,
    size: number,
    out: Output,
  ): void {
    const { core, bytes } = machine();
    const fields = core.fieldsAddress();
    out.appendRange(bytes, fields, core.openBlock(encoder, fields));
    out.appendRange(source, at, size);
    out.appendRange(bytes, fields, core.closeBlock(encoder, fields));
    this.collectIndex(encoder, fields);
  }

  private collectIndex(encoder: number, fields: number): void {
    const { core, bytes } = machine();
    const size = core.takeIndexBytes(encoder, fields);
    if (size) (this.index ??= new GrowingOutput()).appendRange(bytes, fields, size);
  }
}

/** Runs `work` with an encoder for one call on `input`. */
export function withEncoder<R>(
  input: unknown,
  options: CompressOptions,
  work: (encoder: FrameEncoder) => R,
): R {
  return closing(new FrameEncoder(options, elementOf(input), true), work);
}

/** Checks options, and returns the header that they lead to for input of this type. */
export function formatFor(options: CompressOptions, element?: Element): FrameFormat {
  return closing(new FrameEncoder(options, element, true), ({ settings }) =>
    describeFormat(settings),
  );
}
