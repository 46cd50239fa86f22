// Moves between the lanes of a vector of T. A shuffle's pattern must be a literal, hence the cases.

/** `lanes` moved up by `bytes`, a constant, with the top of `below` moving in. */
@inline
function moveUp(below: v128, lanes: v128, bytes: usize): v128 {
  if (bytes == 1)
    return v128.shuffle<u8>(
      below,
      lanes,
      15,
      16,
      17,
      18,
      19,
      20,
      21,
      22,
      23,
      24,
      25,
      26,
      27,
      28,
      29,
      30,
    );
  if (bytes == 2) return v128.shuffle<u16>(below, lanes, 7, 8, 9, 10, 11, 12, 13, 14);
  if (bytes == 4) return v128.shuffle<u32>(below, lanes, 3, 4, 5, 6);
  return v128.shuffle<u64>(below, lanes, 1, 2);
}

/** The last lane, in every lane. */
@inline
function spreadLast<T>(lanes: v128): v128 {
  if (sizeof<T>() == 1) return v128.swizzle(lanes, i8x16.splat(15));
  if (sizeof<T>() == 2) return v128.shuffle<u16>(lanes, lanes, 7, 7, 7, 7, 7, 7, 7, 7);
  if (sizeof<T>() == 4) return v128.shuffle<u32>(lanes, lanes, 3, 3, 3, 3);
  return v128.shuffle<u64>(lanes, lanes, 1, 1);
}

/** Each lane less the one before it; before the first comes the last of `before`. */
@inline
export function differences<T>(before: v128, lanes: v128): v128 {
  return v128.sub<T>(lanes, moveUp(before, lanes, sizeof<T>()));
}

/** The inverse of `differences`: each lane plus all before it, and the last of `before`. */
@inline
export function runningSums<T>(before: v128, lanes: v128): v128 {
  const zero = i32x4.splat(0);
  if (sizeof<T>() <= 1) lanes = v128.add<T>(lanes, moveUp(zero, lanes, 1));
  if (sizeof<T>() <= 2) lanes = v128.add<T>(lanes, moveUp(zero, lanes, 2));
  if (sizeof<T>() <= 4) lanes = v128.add<T>(lanes, moveUp(zero, lanes, 4));
  lanes = v128.add<T>(lanes, moveUp(zero, lanes, 8));
  return v128.add<T>(lanes, spreadLast<T>(before));
}

/** The sum of eight u16. */
@inline
export function sumOfLanes(lanes: v128): u32 {
  const fours = i32x4.extadd_pairwise_i16x8_u(lanes);
  const twos = i64x2.extract_lane(fours, 0) + i64x2.extract_lane(fours, 1);
  return <u32>twos + <u32>(twos >> 32);
}
