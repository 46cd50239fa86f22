/** The exports of assembly/index.ts, on either engine. A negative result is a status. */
export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer };
  plainAddress(): number;
  packedAddress(): number;
  arenaAddress(): number;
  tallyAddress(): number;
  seedHash(seed: number): void;
  checksum(at: number, size: number, seed: number): number;

  openWriter(at: number, capacity: number): void;
  bitsWritten(): number;
  closeSymbols(): number;
  openReader(at: number, size: number): void;
  closeReader(): number;

  reserveCode(symbols: number): number;
  codeLengths(symbols: number, limit: number): number;
  canonicalCodes(symbols: number): number;

  staticEncode(size: number): number;
  staticDecode(packedSize: number, size: number): number;

  autoReset(size: number, level: number, width: number, channels: number): number;
  autoFits(size: number): number;
  autoPlace(size: number): number;
  autoEncode(size: number, lead: number): number;
  autoDecode(packedSize: number, size: number): number;

  setsReset(width: number, signed: boolean, window: number): number;
  setsResize(window: number): void;
  setsDistinct(): number;
  setsEncode(at: number, count: number): number;
  setsDecode(out: number, count: number): number;

  siblingsDistinct(): number;
  fgkReset(width: number, signed: boolean): number;
  fgkEncode(at: number, count: number): number;
  fgkDecode(out: number, count: number): number;
  vitterReset(width: number, signed: boolean): number;
  vitterEncode(at: number, count: number): number;
  vitterDecode(out: number, count: number): number;
  countdownBegin(at: number, count: number, hybrid: boolean): number;
  countdownEncode(at: number, count: number): number;
  countdownDecode(out: number, count: number, hybrid: boolean): number;

  traceTree(kind: number, out: number): number;

  blockwiseReset(interval: number, rescale: boolean): void;
  blockwiseEncode(at: number, count: number): number;
  blockwiseDecode(out: number, count: number): number;
}
