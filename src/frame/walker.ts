import { IS_BASIC } from "#methods";
import {
  BLOCK_ITEM,
  CHECKSUM_SIZE,
  INCOMPLETE,
  LONGEST_FIELDS,
  MOST_AVAILABLE,
  TRAILER_ITEM,
} from "../contract/constants.js";
import {
  ITEM_CHECK,
  ITEM_FRESH,
  ITEM_INDEX_LENGTH,
  ITEM_KEY,
  ITEM_LENGTH,
  ITEM_OFFSET,
  ITEM_PACKED_SIZE,
  ITEM_PAYLOAD_AT,
  ITEM_SIZE,
  WALKER_SIZE,
} from "../contract/records.js";
import { checked, machine } from "../engine/index.js";
import type { Trailing } from "../options.js";

/** The little-endian word that ends at `end`. Bytes past the array's end count as zeros. */
export function wordBefore(bytes: Uint8Array, end: number): number {
  let word = 0;
  for (let at = end - 1; at >= end - CHECKSUM_SIZE; at--) word = (word << 8) | (bytes[at] ?? 0);
  return word >>> 0;
}

/** Puts the first bytes of an item in the core, and returns their address. */
export function placeFields(bytes: Uint8Array, at: number): number {
  const { core, bytes: memory } = machine();
  const fields = core.fieldsAddress();
  const count = Math.min(bytes.length - at, LONGEST_FIELDS);
  for (let i = 0; i < count; i++) memory[fields + i] = bytes[at + i]!;
  return fields;
}

/** Is given each item that a walk passes, and where it starts. */
export type Visitor = (item: Walker, start: number) => void;

/**
 * Follows concatenated frames item by item, and describes the item that it read last. The core has room for
 * one walker, so each keeps its own record while another is there.
 */
export class Walker {
  kind = INCOMPLETE;
  /** The bytes that the item takes. If it is incomplete, it takes at least so many. */
  length = 0;
  /** Whether it stands inside a frame. */
  isOpen = false;
  private readonly trailing: Trailing;
  private address = 0;
  private saved: number[] | undefined;

  constructor(trailing: Trailing = "error") {
    this.trailing = trailing;
  }

  /** Whether the frames are over, and what follows is to be ignored. */
  get isDone(): boolean {
    return this.kind === TRAILER_ITEM;
  }

  get isAtBlock(): boolean {
    return this.kind === BLOCK_ITEM;
  }

  /** The unpacked bytes of a block, and 0 for any other item. */
  get size(): number {
    return this.isAtBlock ? this.word(ITEM_SIZE) : 0;
  }

  /** The size of a block's coded payload, or 0 if the payload is the block's own bytes. */
  get packedSize(): number {
    return this.word(ITEM_PACKED_SIZE);
  }

  /** How many of a block's bytes come before its payload. */
  get payloadAt(): number {
    return this.word(ITEM_PAYLOAD_AT);
  }

  /** Whether it is a block at which decoding can start. */
  get isFresh(): boolean {
    return this.isAtBlock && (this.word(ITEM_FRESH) & 1) > 0;
  }

  /** A block's checksum. It is 0 if there is none, as for any other item. */
  get checksum(): number {
    return this.isAtBlock ? this.word(ITEM_CHECK) : 0;
  }

  /** The frame's key, at a header, an anchor or a block. */
  get key(): number {
    return this.word(ITEM_KEY);
  }

  /** The unpacked bytes of the frame before a block or a mark. It stays so through an index. */
  get offset(): number {
    return this.wide(ITEM_OFFSET);
  }

  /** The bytes of the index that follows an end mark. */
  get indexLength(): number {
    return this.wide(ITEM_INDEX_LENGTH);
  }

  /** Brings its record into the core, and returns the address. */
  enter(): number {
    const engine = machine();
    if (engine.guest === this) return this.address;
    engine.guest?.leave();
    engine.guest = this;
    const { core, fields } = engine;
    const address = (this.address = core.walkerAddress());
    if (!this.saved) core.startWalk(address, this.trailing === "ignore", IS_BASIC);
    this.saved?.forEach((word, i) => {
      fields.setInt32(address + 4 * i, word);
    });
    return address;
  }

  /** Takes its record out of the core, where it must be. */
  leave(): void {
    const { fields } = machine();
    const saved = (this.saved ??= []);
    for (let i = 0; 4 * i < WALKER_SIZE; i++) saved[i] = fields.getInt32(this.address + 4 * i);
    machine().guest = undefined;
  }

  /** A walker that can look ahead without moving this one. */
  fork(): Walker {
    this.enter();
    this.leave();
    return Object.assign(new Walker(), this, { saved: this.saved?.slice() });
  }

  /** Reads the item at `at` without moving, and returns its kind or a reason. A block may run past the bytes. */
  read(bytes: Uint8Array, at: number): number {
    const available = Math.min(Math.max(bytes.length - at, 0), MOST_AVAILABLE);
    this.kind = machine().core.readItem(this.enter(), placeFields(bytes, at), available);
    this.length = this.word(ITEM_LENGTH);
    return this.kind;
  }

  /** Moves past the item that was read, which ends with this word. */
  pass(lastWord: number): void {
    this.isOpen = checked(machine().core.passItem(this.enter(), lastWord)) > 0;
  }

  /** Reads the item at `at` and moves past it. False, with no move, if it is not whole or the frames are over. */
  step(bytes: Uint8Array, at: number): boolean {
    const kind = checked(this.read(bytes, at));
    const end = at + this.length;
    if (kind === INCOMPLETE || kind === TRAILER_ITEM || end > bytes.length) return false;
    this.pass(kind === BLOCK_ITEM ? wordBefore(bytes, end) : 0);
    return true;
  }

  /** Walks on from `at` while items are whole, and returns where it stopped. */
  walk(bytes: Uint8Array, at: number, visit: Visitor): number {
    for (; at < bytes.length && this.step(bytes, at); at += this.length) visit(this, at);
    return at;
  }

  /** Throws unless the input may end here, with the bytes from `at` on unread. */
  finish(bytes: Uint8Array, at: number): void {
    if (this.isDone) return;
    const unread = Math.min(Math.max(bytes.length - at, 0), LONGEST_FIELDS);
    checked(machine().core.endWalk(this.enter(), placeFields(bytes, at), unread));
  }

  private word(field: number): number {
    const address = this.enter();
    return machine().fields.getUint32(address + field, true);
  }

  private wide(field: number): number {
    return this.word(field) + 2 ** 32 * this.word(field + 4);
  }
}

/** Walks the whole of `bytes`. */
export function walkFrames(bytes: Uint8Array, visit: Visitor, trailing?: Trailing): void {
  const walker = new Walker(trailing);
  walker.finish(bytes, walker.walk(bytes, 0, visit));
  // Its record need not be saved when the next one comes.
  if (machine().guest === walker) machine().guest = undefined;
}
