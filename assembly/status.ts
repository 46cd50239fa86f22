// A kernel returns a size, or OK, or one of the negative codes. src/engine/status.ts mirrors them.

export const OK: i32 = 0;
export const CORRUPT: i32 = -1;
export const TOO_MANY_SYMBOLS: i32 = -2;
export const OUT_OF_MEMORY: i32 = -3;
