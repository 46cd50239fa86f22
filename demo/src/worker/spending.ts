import { type CompressOptions, Compressor, inspect } from "huffle";
import { bytesOf } from "./bytes.js";

/**
 * The bytes that a method spends on each stretch of the input, found by flushing at each of `ends`.
 * The frame's header and end mark belong to no stretch, and are left out.
 */
export async function spending(
  blob: Blob,
  options: CompressOptions,
  ends: number[],
): Promise<number[]> {
  const input = await bytesOf(blob);
  const compressor = new Compressor({ ...options, checksum: false });
  const parts = ends.flatMap((end, i) => [
    compressor.push(input.subarray(ends[i - 1] ?? 0, end)),
    compressor.flush(),
  ]);
  const [frame] = inspect(await bytesOf(new Blob([...parts, compressor.finish()])));
  const spent = ends.map(() => 0);
  for (const { offset, packedSize } of frame!.blocks)
    spent[ends.findIndex((end) => offset < end)]! += packedSize;
  return spent;
}
