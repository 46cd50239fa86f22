// What callers call the things that the core knows by number. Each name stands at its number.

export const METHOD_NAMES = [
  "auto",
  "static",
  "blockwise",
  "m",
  "mplus",
  "fgk",
  "vitter",
  "forward",
  "hybrid",
  "context",
] as const;

export const OPTION_NAMES = [
  "method",
  "element",
  "checksum",
  "format",
  "index",
  "level",
  "channels",
  "shape",
  "window",
  "interval",
  "rescale",
  "dictionary",
  "restart",
] as const;

/** The same for the options that follow those. */
export const FURTHER_OPTION_NAMES = [
  "window",
  "element",
  "maxOutputSize",
  "trailing",
  "independent",
  "maxSize",
  "history",
] as const;

/** These start at 1, since 0 stands for plain bytes. */
export const ELEMENTS = [
  "u8",
  "i8",
  "u16",
  "i16",
  "u32",
  "i32",
  "u64",
  "i64",
  "f16",
  "bf16",
  "f32",
  "f64",
] as const;

/** These start at 1 too. See reasons.ts. */
export const ERROR_CODES = [
  "invalid-argument",
  "not-huffle",
  "unsupported-version",
  "truncated",
  "corrupt",
  "limit-exceeded",
] as const;

/** What a sentence calls the window, when it is not a number that is allowed. */
export const WINDOW_NAME = 'window, unless "auto",';
