import { compress, type CompressOptions, decompress, HuffleError, salvage } from "huffle";
import { bytesOf } from "./bytes.js";

export interface Restored {
  content: Blob;
  /** Present if the file is damaged: what is wrong, and how much of `content` is still verified. */
  damage?: { reason: string; verified: number };
}

export async function pack(input: Blob, options: CompressOptions): Promise<Blob> {
  return new Blob([compress(await bytesOf(input), options)]);
}

export async function restore(file: Blob): Promise<Restored> {
  const packed = await bytesOf(file);
  try {
    return { content: new Blob([decompress(packed)]) };
  } catch (error) {
    const isDamage = error instanceof HuffleError && ["corrupt", "truncated"].includes(error.code);
    if (!isDamage) throw error;
    const { data, damaged } = salvage(packed);
    const verified = damaged.reduce((left, { start, end }) => left - (end - start), data.length);
    return { content: new Blob([data]), damage: { reason: error.message, verified } };
  }
}
