/**
 * The first `size` bytes of an input, or all of a shorter one, however the reads divide them; and all
 * its chunks, those bytes included. Each chunk is good until the next is asked for.
 */
export function withHead(
  input: Generator<Uint8Array>,
  size: number,
): { head: Uint8Array; chunks: Iterable<Uint8Array> } {
  const taken: Uint8Array[] = [];
  let length = 0;
  for (let next; length < size && !(next = input.next()).done; length += next.value.length)
    taken.push(next.value.slice());
  function* chunks(): Generator<Uint8Array> {
    yield* taken;
    yield* input;
  }
  return { head: Buffer.concat(taken, Math.min(length, size)), chunks: chunks() };
}
