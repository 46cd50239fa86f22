// What must hold of any input at all.

import { createHash } from "node:crypto";
import type * as Package from "huffle";

type Huffle = typeof Package;

const OPTIONS = { maxOutputSize: 2 ** 25 };

function digest(bytes: Uint8Array): string {
  return `${bytes.length} bytes, ${createHash("md5").update(bytes).digest("hex")}`;
}

/** A result, or a `HuffleError`'s code. Any other error, a trap above all, is thrown on. */
function outcomeOf<T>(action: () => T): T | Package.HuffleErrorCode {
  try {
    return action();
  } catch (error) {
    if ((error as Error).name !== "HuffleError") throw error;
    return (error as Package.HuffleError).code;
  }
}

function stream(huffle: Huffle, input: Uint8Array, cut: number): Uint8Array {
  const decompressor = new huffle.Decompressor(OPTIONS);
  return Buffer.concat([
    decompressor.push(input.subarray(0, cut)),
    decompressor.push(input.subarray(cut)),
    decompressor.finish(),
  ]);
}

function observe(
  huffle: Huffle,
  input: Uint8Array,
): { strict: string; salvaged: string; frames: string } {
  return {
    strict: outcomeOf(() => digest(huffle.decompress(input, OPTIONS))),
    salvaged: outcomeOf(() => {
      const { data, damaged } = huffle.salvage(input, OPTIONS);
      return `${digest(data)}, ${JSON.stringify(damaged)}`;
    }),
    frames: outcomeOf(() => JSON.stringify(huffle.inspect(input))),
  };
}

/**
 * Returns the error code, or "decoded". Throws if anything is amiss.
 *
 * The two engines have been given different work before, so their agreeing also shows that no
 * outcome depends on bytes that an earlier call left behind.
 */
export function judge(checked: Huffle, js: Huffle, input: Uint8Array, cut: number): string {
  const [ours, theirs] = [observe(checked, input), observe(js, input)];
  if (JSON.stringify(ours) !== JSON.stringify(theirs)) {
    throw new Error(`the engines disagree:\n${JSON.stringify(ours)}\n${JSON.stringify(theirs)}`);
  }
  const decoded = ours.strict.includes("bytes");
  if (decoded && !ours.salvaged.startsWith(ours.strict))
    throw new Error("salvage differs from decompress on valid data");
  // A stream may meet a bad block before the fault of structure that one call finds first.
  const streamed = outcomeOf(() => digest(stream(js, input, cut)));
  if ((decoded || streamed.includes("bytes")) && streamed !== ours.strict) {
    throw new Error(`a stream gives ${streamed}, and one call ${ours.strict}`);
  }
  return decoded ? "decoded" : ours.strict;
}
