// Where the host finds the fields of the core's records. The core asserts each when it is compiled.
// This file is both TypeScript and AssemblyScript.

/** An encoder, decoder, end or dictionary takes this much. It opens with the address of its model, or 0. */
export const RECORD_SIZE: u32 = 304;

/** A walker holds no address, so a copy of these bytes forks it. */
export const WALKER_SIZE: u32 = 128;

// In a walker: the fields of the item that it read last. The first two have 64 bits, the last has 8,
// and the others 32.
export const ITEM_OFFSET: u32 = 64;
export const ITEM_INDEX_LENGTH: u32 = 112;
export const ITEM_SIZE: u32 = 76;
export const ITEM_PACKED_SIZE: u32 = 80;
export const ITEM_LENGTH: u32 = 92;
export const ITEM_PAYLOAD_AT: u32 = 96;
export const ITEM_KEY: u32 = 100;
export const ITEM_CHECK: u32 = 104;
export const ITEM_FRESH: u32 = 84;
