// The calls that take bytes through a context, for every role. Each returns a size, or a reason.

import {
  CALL_NOT_TAKEN,
  NEEDS_LINKED_FORMAT_3,
  OUT_OF_MEMORY,
  UNDER_WAY,
} from "../../src/contract/reasons";
import { End } from "../messages/end";
import { decodePacket } from "../messages/receiver";
import { offerSample, Trainer } from "../messages/samples";
import { encodePacket } from "../messages/sender";
import { train } from "../messages/train";
import { fail, getResult } from "../results";
import { Context, Role } from "./context";
import { decompressWhole, finishDecoder, measure, writeToDecoder } from "./decoding";
import { compressWhole, finishEncoder, flushEncoder, writeToEncoder } from "./encoding";
import { bufferedOutput, outputBuffer } from "./memory";

function notTaken(context: Context): i32 {
  return fail(CALL_NOT_TAKEN, context.role);
}

/** An independent end has no stream, so it carries on after a failure. */
function afterMessage(context: Context, result: i32): i32 {
  // Options are fixed from the first message on, and these two failures leave the end as it was.
  context.isUnderWay = true;
  return context.isIndependent || result == OUT_OF_MEMORY || result == NEEDS_LINKED_FORMAT_3
    ? bufferedOutput(result)
    : context.sticking(bufferedOutput(result));
}

/** The output of a whole call lies in the buffer, so the context can be made ready for the next. */
function afterWhole(context: Context, result: i32): i32 {
  context.reset();
  return result;
}

export function send(context: Context, at: usize, size: u32, isStored: bool): i32 {
  if (context.role != Role.Sender) return notTaken(context);
  const end = changetype<End>(context.record);
  return afterMessage(
    context,
    encodePacket(end, context.dictionary, at, size, isStored, outputBuffer()),
  );
}

export function compress(context: Context, at: usize, size: u32): i32 {
  if (context.role != Role.Encoder) return send(context, at, size, false);
  return context.isUnderWay ? UNDER_WAY : afterWhole(context, compressWhole(context, at, size));
}

export function decompress(context: Context, at: usize, size: u32): i32 {
  if (context.role == Role.Receiver)
    return afterMessage(
      context,
      decodePacket(changetype<End>(context.record), context.dictionary, at, size, outputBuffer()),
    );
  if (context.role != Role.Decoder) return notTaken(context);
  return context.isUnderWay ? UNDER_WAY : afterWhole(context, decompressWhole(context, at, size));
}

/** The last step, and one that fails, leave the context ready for another input. */
export function measureStep(context: Context, at: usize, size: u32, left: f64): i32 {
  if (context.role != Role.Decoder) return notTaken(context);
  if (context.isUnderWay && !context.isMeasuring) return UNDER_WAY;
  context.isUnderWay = context.isMeasuring = true;
  const step = measure(context, at, <u32>min<f64>(size, left), left, context.limitOr(Infinity));
  return step < 0 || step >= left ? afterWhole(context, step) : step;
}

function writeSample(trainer: Trainer, at: usize, size: u32): i32 {
  const wanted = offerSample(trainer, size);
  if (wanted > 0) memory.copy(<usize>getResult(0), at, wanted);
  return wanted < 0 ? wanted : size;
}

export function write(context: Context, at: usize, size: u32): i32 {
  if (context.role == Role.Sender || context.role == Role.Receiver) return notTaken(context);
  if (context.isMeasuring) return UNDER_WAY;
  if (size == 0) return 0;
  context.isUnderWay = true;
  if (context.role == Role.Encoder) return context.sticking(writeToEncoder(context, at, size));
  if (context.role == Role.Decoder) return context.sticking(writeToDecoder(context, at, size));
  return context.sticking(writeSample(changetype<Trainer>(context.record), at, size));
}

export function flush(context: Context): i32 {
  return context.role == Role.Encoder ? context.sticking(flushEncoder(context)) : notTaken(context);
}

function finishTraining(trainer: Trainer): i32 {
  const size = train(trainer);
  const out = outputBuffer();
  if (size < 0 || !out.reserve(size)) return size < 0 ? size : OUT_OF_MEMORY;
  memory.copy(out.start, <usize>getResult(0), size);
  return bufferedOutput(size);
}

export function finish(context: Context): i32 {
  if (context.role == Role.Sender || context.role == Role.Receiver) return notTaken(context);
  if (context.isMeasuring) return UNDER_WAY;
  let result: i32;
  if (context.role == Role.Encoder) result = finishEncoder(context);
  else if (context.role == Role.Decoder) result = finishDecoder(context);
  else result = finishTraining(changetype<Trainer>(context.record));
  return result < 0 ? context.sticking(result) : afterWhole(context, result);
}
