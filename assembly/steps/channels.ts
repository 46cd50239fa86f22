// Parts interleaved channels, and puts them together again. Parted, they lie end to end, and the
// earlier ones have an element more if the last record is not whole.

import { get, load32, set, store16 } from "../bits/access";


@inline
export function lengthOf(channel: u32, channels: u32, count: u32): u32 {
  return (count - channel + channels - 1) / channels;
}

/** How many elements lie before a channel's. With a turn all channels are equally long, and channel `turn` comes first. */
export function startOf(channel: u32, channels: u32, turn: u32, count: u32): u32 {
  const place = (channel + channels - turn) % channels;
  return place * (count / channels) + min(place, count % channels);
}

/** Copies `count` elements, each from and to its own step further on. */
function moveElements<T>(from: usize, fromStep: u32, to: usize, toStep: u32, count: u32): void {
  for (; count; count--, from += fromStep, to += toStep) store<T>(to, load<T>(from, 0, 1), 0, 1);
}

function move(width: u32, from: usize, fromStep: u32, to: usize, toStep: u32, count: u32): void {
  if (width == 1) moveElements<u8>(from, fromStep, to, toStep, count);
  else if (width == 2) moveElements<u16>(from, fromStep, to, toStep, count);
  else if (width == 4) moveElements<u32>(from, fromStep, to, toStep, count);
  else moveElements<u64>(from, fromStep, to, toStep, count);
}

function widen(from: usize, step: u32, to: usize, count: u32): void {
  for (; count; count--, from += step, to += 4) store<i32>(to, ((<i32>load32(from)) << 8) >> 8);
}

function narrow(from: usize, to: usize, step: u32, count: u32): void {
  for (; count; count--, from += 4, to += step) {
    store16(to, load32(from));
    store<u8>(to, load<u8>(from, 2), 2);
  }
}

/** Up to this many channels of one or two bytes move a vector at a time. Wider ones gain nothing by it. */
const VECTOR_CHANNELS: u32 = 4;

/** For each vector written and each one read: the swizzle that takes the second's part of the first. */
const SWIZZLES: usize = memory.data(VECTOR_CHANNELS * VECTOR_CHANNELS * 16, 16);

/** For each vector read and then for each one written, a u32: its offset. */
const OFFSETS: usize = memory.data(2 * VECTOR_CHANNELS * sizeof<u32>(), 16);

/** Moves as many whole vectors as every channel has, and returns how many records that was. */
function moveVectors(
  mixed: usize,
  parted: usize,
  count: u32,
  width: u32,
  channels: u32,
  turn: u32,
  undo: bool,
): u32 {
  // A swizzle gives 0 for an index out of range.
  memory.fill(SWIZZLES, 0xff, VECTOR_CHANNELS * VECTOR_CHANNELS * 16);
  for (let channel: u32 = 0; channel < channels; channel++) {
    for (let i: u32 = 0; i < 16; i++) {
      const part = i & (width - 1);
      const byte = (i - part) * channels + channel * width + part;
      const from = undo ? 16 * channel + i : byte;
      const to = undo ? byte : 16 * channel + i;
      store<u8>(SWIZZLES + ((to >> 4) * VECTOR_CHANNELS + (from >> 4)) * 16 + (to & 15), from & 15);
    }
  }
  for (let i: u32 = 0; i < VECTOR_CHANNELS; i++) {
    const start = startOf(i, channels, turn, count) * width;
    set<u32>(OFFSETS, i, i >= channels ? 0 : undo ? start : 16 * i);
    set<u32>(OFFSETS, VECTOR_CHANNELS + i, undo ? 16 * i : start);
  }
  const turns = (count * width) / (16 * channels);
  for (const end = parted + 16 * turns; parted < end; mixed += 16 * channels, parted += 16) {
    const from = undo ? parted : mixed;
    const to = undo ? mixed : parted;
    const a = v128.load(from + get<u32>(OFFSETS, 0));
    const b = v128.load(from + get<u32>(OFFSETS, 1));
    const c = v128.load(from + get<u32>(OFFSETS, 2));
    const d = v128.load(from + get<u32>(OFFSETS, 3));
    for (let i: u32 = 0, at = SWIZZLES; i < channels; i++, at += VECTOR_CHANNELS * 16) {
      let lanes = v128.or(v128.swizzle(a, v128.load(at)), v128.swizzle(b, v128.load(at, 16)));
      if (channels > 2)
        lanes = v128.or(
          lanes,
          v128.or(v128.swizzle(c, v128.load(at, 32)), v128.swizzle(d, v128.load(at, 48))),
        );
      v128.store(to + get<u32>(OFFSETS, VECTOR_CHANNELS + i), lanes);
    }
  }
  return (16 * turns) / width;
}

/** Copies `count` elements from `mixed` to `parted` or, if `undo`, back. Those of 3 bytes are parted as 4. */
export function transpose(
  mixed: usize,
  parted: usize,
  count: u32,
  width: u32,
  channels: u32,
  turn: u32,
  undo: bool,
): void {
  const step = channels * width;
  let done: u32 = 0;
  // It takes some elements to pay for making the swizzles.
  if (ASC_FEATURE_SIMD && width <= 2 && channels > 1 && channels <= VECTOR_CHANNELS && count >= 256)
    done = moveVectors(mixed, parted, count, width, channels, turn, undo);
  const partedWidth = width + <u32>(width == 3);
  for (let channel: u32 = 0; channel < channels; channel++) {
    const length = lengthOf(channel, channels, count);
    const first = mixed + channel * width + done * step;
    const series = parted + (startOf(channel, channels, turn, count) + done) * partedWidth;
    if (width == 3 && undo) narrow(series, first, step, length);
    else if (width == 3) widen(first, step, series, length);
    else if (undo) move(width, series, width, first, step, length - done);
    else move(width, first, step, series, width, length - done);
  }
}
