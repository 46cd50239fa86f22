// A parked model is mostly zeros while it is young. So it is kept as a bit for each word, and the words that are not 0.

import { allocateZeroed } from "../bytes.js";

export function pack(words: Int32Array): Int32Array {
  const { length } = words;
  let next = (length + 31) >> 5;
  let size = next;
  for (let i = 0; i < length; i++) if (words[i]) size++;
  const packed = new Int32Array(allocateZeroed(4 * size).buffer);
  for (let i = 0; i < length; i++) {
    if (!words[i]) continue;
    packed[i >> 5]! |= 1 << i;
    packed[next++] = words[i]!;
  }
  return packed;
}

export function unpack(packed: Int32Array, words: Int32Array): void {
  const { length } = words;
  for (let i = 0, next = (length + 31) >> 5; i < length; i++)
    words[i] = packed[i >> 5]! & (1 << i) && packed[next++]!;
}
