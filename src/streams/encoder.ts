import { bytesOf, type Input } from "../bytes.js";
import { checkObject } from "../checks.js";
import { elementOf } from "../elements.js";
import { canStart } from "../engine/index.js";
import { GrowingOutput, type Output } from "../engine/output.js";
import { invalidArgument } from "../errors.js";
import { FrameEncoder } from "../frame/encoder.js";
import { type CompressOptions, copyOptions } from "../options.js";
import { wholeUpTo } from "../utf8.js";

/** The most that an idle stream keeps of the buffer in which it collects a block. */
const IDLE_BUFFER = 2 ** 17;

/** Cuts chunks of any size into the blocks that a one-shot call would make of the same bytes. */
export class StreamEncoder {
  private readonly frame: FrameEncoder;
  private started = false;
  private finished = false;
  private readonly pending = new GrowingOutput();
  /** The first half of a surrogate pair that ended the last chunk. */
  private halfPair = "";

  constructor(options: CompressOptions) {
    checkObject(options);
    this.frame = new FrameEncoder(copyOptions(options));
    // This checks the options. A stream may be made before `init`, and then its first chunk does.
    if (canStart()) this.frame.setInputElement(undefined);
  }

  /** Checks a chunk and returns its bytes, for `write`. The first with any gives the element. */
  accept(chunk: Input): Uint8Array {
    this.checkOpen();
    let bytes: Uint8Array;
    if (typeof chunk === "string") {
      const text = this.halfPair + chunk;
      const whole = wholeUpTo(text, text.length);
      bytes = bytesOf(text.slice(0, whole));
      this.halfPair = text.slice(whole);
    } else {
      this.checkWholeText();
      bytes = bytesOf(chunk);
    }
    if (!this.started) this.frame.setInputElement(elementOf(chunk));
    this.started ||= bytes.length > 0;
    return bytes;
  }

  write(bytes: Uint8Array, out: Output): void {
    const { pending } = this;
    const { blockSize } = this.frame;
    let at = 0;
    if (pending.at > 0) {
      at = Math.min(blockSize - pending.at, bytes.length);
      pending.append(bytes.subarray(0, at));
      if (pending.at === blockSize) this.flush(out);
    }
    const end = bytes.length - ((bytes.length - at) % blockSize);
    if (end > at) this.writeBlocks(bytes.subarray(at, end), out);
    if (end < bytes.length) pending.append(end ? bytes.subarray(end) : bytes);
  }

  flush(out: Output): void {
    this.checkOpen();
    if (this.pending.at > 0) this.writeBlocks(this.pending.filled, out);
    this.pending.clear(IDLE_BUFFER);
  }

  finish(out: Output): void {
    this.checkWholeText();
    this.flush(out);
    this.finished = true;
    this.frame.finish(out);
  }

  close(): void {
    this.finished = true;
    this.pending.clear(0);
    this.frame.close();
  }

  /** A failure here, for want of memory, loses blocks that the model has seen: nothing may follow. */
  private writeBlocks(bytes: Uint8Array, out: Output): void {
    this.checkOpen();
    this.finished = true;
    this.frame.write(bytes, out);
    this.finished = false;
  }

  private checkOpen(): void {
    if (this.finished)
      throw invalidArgument("this stream has finished, failed or been closed; start a new one");
  }

  private checkWholeText(): void {
    if (this.halfPair) bytesOf(this.halfPair);
  }
}
