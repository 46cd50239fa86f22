// The windows of M+. With `window: "auto"`, each block opens with its own, as a power of two.

/** A shorter block is too little evidence, so it keeps the window and does not name one. */
export const NAMING_SIZE: u32 = 1024;

const SHORTEST_EXPONENT: u32 = 5;

/** The more values a symbol can take, the more it takes to know them. */
export function defaultExponent(width: u32): u32 {
  return width == 1 ? 10 : width == 2 ? 16 : 18;
}

export function longestExponent(width: u32): u32 {
  return width == 1 ? 12 : 18;
}

export function isExponent(exponent: u32, width: u32): bool {
  return exponent >= SHORTEST_EXPONENT && exponent <= longestExponent(width);
}
