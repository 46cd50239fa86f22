import assert from "node:assert/strict";

/**
 * Checks what `salvage` promises whatever the damage: ranges in order, the original's own byte
 * everywhere outside them, and no silence about a lost end. Returns how many bytes it vouches for.
 */
export function verifiedBytes({ data, damaged }, original) {
  let verified = 0;
  let at = 0;
  for (const { start, end } of [...damaged, { start: data.length, end: data.length }]) {
    assert(at <= start && start <= end, `the range ${start}-${end} is out of order`);
    assert(
      Buffer.compare(data.subarray(at, start), original.subarray(at, start)) === 0,
      `a wrong byte between ${at} and ${start} is not reported`,
    );
    verified += start - at;
    at = end;
  }
  if (data.length < original.length)
    assert.equal(damaged.at(-1)?.end, data.length, "the lost end is not reported");
  return verified;
}

/** How many bytes are right and in their place, whether or not they are vouched for. */
export function intactBytes(data, original) {
  const STEP = 4096;
  let intact = 0;
  for (let at = 0; at < original.length; at += STEP) {
    const [found, wanted] = [data.subarray(at, at + STEP), original.subarray(at, at + STEP)];
    if (Buffer.compare(found, wanted) === 0) intact += wanted.length;
    else for (let i = 0; i < wanted.length; i++) intact += Number(found[i] === wanted[i]);
  }
  return intact;
}
