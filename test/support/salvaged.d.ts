// What the fuzzer uses of salvaged.js.

import type { Salvaged } from "huffle";

export function verifiedBytes(salvaged: Salvaged, original: Uint8Array): number;
