// Decides which records stay in the engine's memory, with their models.
//
// Nobody has to close a stream, and not every runtime can tell that one was dropped. So a record that has
// been idle for long is parked: copied to an ordinary array, which goes when its stream does, and from which it
// comes back when it is next used. Time is counted in uses of any record.

import { OUT_OF_MEMORY } from "../contract/reasons.js";
import { RECORD_SIZE } from "../contract/records.js";
import type { OptionAtFault } from "../failure.js";
import { checked, machine } from "./index.js";
import { pack, unpack } from "./packing.js";

/** Where a record is: in the engine, parked, or nowhere yet. */
export class Seat {
  /** 0 unless it is resident. */
  address = 0;
  parked: [record: Int32Array, model: Int32Array, modelSize: number] | undefined;
  lastUse = clock;
  /** The longest that it has waited for a use. It is idle once it has waited twice that. */
  longestWait = 0;
}

/** The heap may grow by this much, or by an eighth, before idle records are next looked for. */
const LEAST_HEADROOM = 2 ** 21;

/** An instance is replaced when its memory is this much more than four times what is in use. */
const WORTH_RENEWING = 48 * 2 ** 20;

let clock = 0;
let budget = LEAST_HEADROOM;
let isRenewalDue = false;

/** Those that can be parked. A record that lasts for one call is not among them. */
const residents = /* @__PURE__ */ new Set<Seat>();

/** It knows only residents. A parked record that it held could not be collected before the program next waits. */
let dropped: FinalizationRegistry<Seat> | undefined;

/** Begins a use of the engine. The records that it touches stay where they are until the next. */
export function tick(): void {
  clock++;
}

export function touch(seat: Seat): void {
  seat.longestWait = Math.max(seat.longestWait, clock - seat.lastUse);
  seat.lastUse = clock;
}

function vacate(seat: Seat): void {
  machine().core.closeRecord(seat.address);
  seat.address = 0;
  if (residents.delete(seat)) dropped?.unregister(seat);
}

/** The words that hold `size` bytes of the engine's memory. */
function wordsAt(address: number, size: number): Int32Array {
  return new Int32Array(machine().bytes.buffer, address, (size + 3) >> 2);
}

function park(seat: Seat): void {
  const record = wordsAt(seat.address, RECORD_SIZE);
  const model = record[0]!;
  const size = model && wordsAt(model, 4)[0]!;
  seat.parked = [pack(record), pack(wordsAt(model, size)), size];
  vacate(seat);
}

/** Returns whether there were any. */
function parkIdle(): boolean {
  const before = residents.size;
  for (const seat of residents) if (clock - seat.lastUse > 2 * seat.longestWait) park(seat);
  return residents.size < before;
}

/** Where records take turns, those that came in last will be needed last. */
function parkLatest(): boolean {
  const others = [...residents].filter(({ lastUse }) => lastUse < clock);
  others.slice(-1 - others.length / 64).forEach(park);
  return others.length > 0;
}

/** Whether a call of the core ran out of memory, and other records have now been parked so that it can be made again. */
export function madeRoomAfter(result: number): boolean {
  return result === OUT_OF_MEMORY && (parkIdle() || parkLatest());
}

/** Makes a call of the core as often as that takes, and checks its result. */
export function withRoom(call: () => number, option?: OptionAtFault): number {
  let result: number;
  while (madeRoomAfter((result = call())));
  return checked(result, option);
}

/** Gives a seat a record: the one that it has parked, or else one of zeros. */
export function occupy(seat: Seat): void {
  const { core } = machine();
  const { parked } = seat;
  const address = (seat.address = withRoom(() => core.openRecord(parked?.[2] ?? 0)));
  if (!parked) return;
  const record = wordsAt(address, RECORD_SIZE);
  const model = record[0]!;
  unpack(parked[0], record);
  unpack(parked[1], wordsAt(model, parked[2]));
  const before = record[0]!;
  record[0] = model;
  core.modelMoved?.(address, before);
  seat.parked = undefined;
}

/** Lets an occupied seat be parked, and releases it when `holder` has been collected. */
export function keep(seat: Seat, holder: object): void {
  const { core } = machine();
  residents.add(seat);
  if (typeof FinalizationRegistry === "function")
    (dropped ??= new FinalizationRegistry(release)).register(holder, seat, seat);
  if (core.heapUsed() <= budget) return;
  parkIdle();
  const used = core.heapUsed();
  budget = used + Math.max(LEAST_HEADROOM, used / 8);
}

export function release(seat: Seat): void {
  seat.parked = undefined;
  if (!seat.address) return;
  vacate(seat);
  shrinkSoon();
}

function isOversized(): boolean {
  const { bytes, core } = machine();
  return bytes.length > WORTH_RENEWING && bytes.length > WORTH_RENEWING + 4 * core.heapUsed();
}

/** Memory never shrinks, so after a peak the engine moves to a fresh instance, once no call is under way. */
export function shrinkSoon(): void {
  if (isRenewalDue || !isOversized()) return;
  isRenewalDue = true;
  // If there is no memory for the move, the old instance goes on.
  Promise.resolve()
    .then(renew)
    .catch(() => undefined);
}

function renew(): void {
  isRenewalDue = false;
  if (!isOversized()) return;
  const engine = machine();
  const core = engine.instantiate();
  residents.forEach(park);
  engine.guest?.leave();
  engine.use(core);
  budget = LEAST_HEADROOM;
}
