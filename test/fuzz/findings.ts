// Inputs that every run starts with, each for a fault that only the checked build can see.

import { compress } from "huffle/js";

export const FINDINGS: Uint8Array[] = [
  // A model that is reset after the smallest one there is must size the arena before it writes.
  ...(["m", "fgk", "vitter", "blockwise"] as const).map((method) =>
    Buffer.concat([compress("A"), compress("A", { method })]),
  ),
];
