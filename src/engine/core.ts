/**
 * The exports of assembly/index.ts, on either engine, where each is described. Records are known by their
 * addresses, a dictionary of 0 is none, and a negative number is a reason. The module of `huffle/decode`
 * has only records, walking and decoding, and that of `huffle/messages` only records and packets.
 */
export interface Core
  extends Records, Walking, Decoding, Searching, Options, Encoding, Packets, Tools {}

interface Records {
  readonly memory: { readonly buffer: ArrayBuffer };
  resultsAddress(): number;
  shortInput(): number;
  heapUsed(): number;
  openRecord(modelSize: number): number;
  closeRecord(record: number): void;
  /** These two are absent where no model holds an address, or a table that could be flooded. */
  modelMoved?(record: number, before: number): void;
  setSeed?(seed: number): void;
}

interface Walking {
  walkerAddress(): number;
  fieldsAddress(): number;
  startWalk(walker: number, ignoresTrailer: boolean, isBasic: boolean): void;
  readItem(walker: number, at: number, available: number): number;
  passItem(walker: number, lastWord: number): number;
  endWalk(walker: number, at: number, unread: number): number;
}

interface Decoding {
  placePayload(decoder: number, walker: number, dictionary: number): number;
  decodeBlock(decoder: number, walker: number): number;
  shortOutput(): number;
  decodeShort(size: number, limit: number, ignoresTrailer: boolean, isBasic: boolean): number;
}

/** For readers that do not go from a frame's start to its end. */
interface Searching {
  plainAddress(): number;
  resumeWalk(walker: number, key: number, offset: number, isBlockNext: boolean): void;
  readFooter(at: number): number;
  readEntry(at: number, available: number, lastSize: number): number;
  gapBeforeIndex(size: number, indexLength: number): number;
  mixBytes(key: number, at: number, size: number): number;
  holdsKey(walker: number, key: number): number;
  longestRun(walker: number): number;
  assumeBlock(
    walker: number,
    key: number,
    offset: number,
    isFresh: boolean,
    lastWord: number,
  ): void;
  rescueBlock(decoder: number, walker: number, present: number): number;
}

/** A walker is a format too, and so are settings. */
interface Options {
  defaultMethod(hasDictionary: boolean): number;
  optionsOf(method: number): number;
  firstVersionOf(method: number): number;
  settingsOf(encoder: number): number;
  setOption(settings: number, option: number, value: number): number;
  resolve(settings: number, dictionary: number): number;
  optionOf(format: number, option: number): number;
  symbolWidth(format: number): number;
  frameBound(settings: number, byteLength: number): number;
  runSize(settings: number): number;
  endsRun(settings: number, size: number): number;
}

interface Encoding {
  encodeShort(encoder: number, dictionary: number, size: number): number;
  startRun(encoder: number, offset: number): void;
  placeBlock(encoder: number, size: number, dictionary: number): number;
  encodeBlock(encoder: number): number;
  adoptBlock(encoder: number, size: number, packing: number): number;
  openBlock(encoder: number, out: number): number;
  closeBlock(encoder: number, out: number): number;
  closeFrame(encoder: number, out: number): number;
  takeIndexBytes(encoder: number, out: number): number;
}

interface Packets {
  placeInput(size: number): number;
  dropBuffers(): void;
  checkDictionary(at: number, size: number): number;
  loadDictionary(dictionary: number, at: number, size: number): number;
  startEnd(
    end: number,
    dictionary: number,
    isIndependent: boolean,
    hasChecks: boolean,
    limit: number,
    format: number,
    history: number,
  ): number;
  codeMessage(
    end: number,
    dictionary: number,
    isSender: boolean,
    isStored: boolean,
    at: number,
    size: number,
  ): number;
}

interface Tools {
  startTraining(trainer: number, isGiven: boolean, maxSize: number): number;
  offerSample(trainer: number, byteLength: number): number;
  train(trainer: number): number;
  clearTally(): void;
  measureBlock(encoder: number): number;
  tracedSymbols(settings: number, byteLength: number): number;
  traceStep(encoder: number, coded: number, count: number): number;
  reserveCode(record: number, symbols: number): number;
  codeLengths(frequencies: number, symbols: number, limit: number): number;
  canonicalCodes(lengths: number, symbols: number): number;
}
