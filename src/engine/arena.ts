// Decides which records stay in the engine's memory, with their models.
//
// Nobody has to close a stream, and not every runtime can tell that one was dropped. So a record that has
// been idle for long is parked: copied to an ordinary array, which goes when its stream does, and from which it
// comes back when it is next used. Time is counted in uses of any record.

import { allocateZeroed } from "../bytes.js";
import { OUT_OF_MEMORY } from "../contract/reasons.js";
import { RECORD_SIZE } from "../contract/records.js";
import type { OptionAtFault } from "../failure.js";
import { checked, machine } from "./index.js";

/** Where a record is: in the engine, parked, or nowhere yet. */
export class Seat {
  /** 0 unless it is resident. */
  address = 0;
  /** The record and then its model. */
  parked: Uint8Array | undefined;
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

function park(seat: Seat): void {
  const { bytes, fields } = machine();
  const { address } = seat;
  const model = fields.getUint32(address, true);
  const size = model && fields.getUint32(model, true);
  const parked = allocateZeroed(RECORD_SIZE + size);
  parked.set(bytes.subarray(address, address + RECORD_SIZE));
  parked.set(bytes.subarray(model, model + size), RECORD_SIZE);
  vacate(seat);
  seat.parked = parked;
}

/** Returns whether there were any. */
function parkIdle(): boolean {
  const before = residents.size;
  for (const seat of residents) if (clock - seat.lastUse > 2 * seat.longestWait) park(seat);
  return residents.size < before;
}

/** Where records take turns, the one that was used last is the one that will be needed last. */
function parkLatest(): boolean {
  const others = [...residents].filter(({ lastUse }) => lastUse < clock);
  others
    .sort((a, b) => b.lastUse - a.lastUse)
    .slice(0, 1 + others.length / 64)
    .forEach(park);
  return others.length > 0;
}

/** Makes a call of the core that can be made again if memory runs out, and parks other records until it does not. */
export function withRoom(call: () => number, option?: OptionAtFault): number {
  let result: number;
  while ((result = call()) === OUT_OF_MEMORY && (parkIdle() || parkLatest()));
  return checked(result, option);
}

/** Gives a seat a record: the one that it has parked, or else one of zeros. */
export function occupy(seat: Seat): void {
  const engine = machine();
  const { core } = engine;
  const { parked } = seat;
  const address = withRoom(() => core.openRecord(parked ? parked.length - RECORD_SIZE : 0));
  seat.address = address;
  if (!parked) return;
  const { bytes, fields } = engine;
  const model = fields.getUint32(address, true);
  bytes.set(parked.subarray(0, RECORD_SIZE), address);
  bytes.set(parked.subarray(RECORD_SIZE), model);
  const before = fields.getUint32(address, true);
  fields.setUint32(address, model, true);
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
