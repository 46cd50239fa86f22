// The exports of huffle-standalone.wasm. docs/standalone.md specifies them, and they are kept for ever.

import { DICTIONARY, MOST_AVAILABLE, SHAPE } from "../../src/contract/constants";
import {
  BOUND_OF_TOO_MUCH,
  CALL_NOT_TAKEN,
  NO_SUCH_HANDLE,
  NO_SUCH_OPTION,
  OK,
  UNDER_WAY,
} from "../../src/contract/reasons";
import { fail } from "../results";
import { compress, decompress, finish, flush, measureStep, send, write } from "./calls";
import { Context, prepare, Role } from "./context";
import { boundFor } from "./encoding";
import { reported } from "./errors";
import { closeContext, contextWith, openContext } from "./handles";
import { beginCall, forgetOutput, lend, takeBack } from "./memory";
import { setContextOption, setDictionary, setShape } from "./options";

export { errorMessage as huffle_error_message } from "./errors";
export { outputAddress as huffle_output, outputSize as huffle_output_size } from "./memory";
export { setSeed as huffle_seed } from "../methods/symbols";

const INTERFACE_VERSION: u32 = 1;

/** The largest size that a bound is given for. */
const MOST_BYTES: f64 = 2 ** 48;

// These two return the address of a handle's context, or a reason.

function forOptions(handle: u32, at: usize, size: u32): i32 {
  const context = contextWith(handle);
  const status = context ? (context.isUnderWay ? UNDER_WAY : beginCall(at, size)) : NO_SUCH_HANDLE;
  return status == OK ? changetype<i32>(context) : status;
}

function forWork(handle: u32, at: usize, size: u32): i32 {
  const context = contextWith(handle);
  if (!context) return NO_SUCH_HANDLE;
  let status = beginCall(at, size);
  if (status == OK) status = prepare(context);
  return status == OK ? changetype<i32>(context) : status;
}

export function huffle_version(): u32 {
  return INTERFACE_VERSION;
}

export function huffle_alloc(size: u32): i32 {
  return reported(lend(size));
}

export function huffle_free(at: usize): i32 {
  return reported(takeBack(at));
}

export function huffle_open(role: u32): i32 {
  return reported(openContext(role));
}

export function huffle_close(handle: u32): i32 {
  forgetOutput();
  return reported(closeContext(handle));
}

export function huffle_reset(handle: u32, withOptions: i32): i32 {
  const context = contextWith(handle);
  if (!context) return reported(NO_SUCH_HANDLE);
  forgetOutput();
  context.reset();
  if (withOptions) context.clearOptions();
  return OK;
}

export function huffle_set(handle: u32, option: u32, value: f64): i32 {
  const context = forOptions(handle, 0, 0);
  return reported(
    context < 0 ? context : setContextOption(changetype<Context>(context), option, value),
  );
}

export function huffle_set_shape(handle: u32, at: usize, count: u32): i32 {
  const result = forOptions(
    handle,
    at,
    min<u32>(count, MOST_AVAILABLE / sizeof<f64>()) * sizeof<f64>(),
  );
  const context = changetype<Context>(result);
  if (result < 0) return reported(result);
  return reported(
    context.role == Role.Encoder
      ? setShape(context.options, at, count)
      : fail(NO_SUCH_OPTION, context.role, SHAPE),
  );
}

export function huffle_set_dictionary(handle: u32, at: usize, size: u32): i32 {
  const result = forOptions(handle, at, size);
  const context = changetype<Context>(result);
  if (result < 0) return reported(result);
  return reported(
    context.role != Role.Trainer
      ? setDictionary(context, at, size)
      : fail(NO_SUCH_OPTION, context.role, DICTIONARY),
  );
}

export function huffle_check(handle: u32): i32 {
  return reported(min(forWork(handle, 0, 0), OK));
}

export function huffle_bound(handle: u32, size: f64): f64 {
  const result = forWork(handle, 0, 0);
  const context = changetype<Context>(result);
  if (result < 0) return reported(result);
  if (context.role != Role.Encoder) return reported(fail(CALL_NOT_TAKEN, context.role));
  return size >= 0 && size <= MOST_BYTES
    ? boundFor(context, ceil(size))
    : reported(fail(BOUND_OF_TOO_MUCH, size));
}

export function huffle_compress(handle: u32, at: usize, size: u32): i32 {
  const context = forWork(handle, at, size);
  return reported(context < 0 ? context : compress(changetype<Context>(context), at, size));
}

export function huffle_store(handle: u32, at: usize, size: u32): i32 {
  const context = forWork(handle, at, size);
  return reported(context < 0 ? context : send(changetype<Context>(context), at, size, true));
}

export function huffle_decompress(handle: u32, at: usize, size: u32): i32 {
  const context = forWork(handle, at, size);
  return reported(context < 0 ? context : decompress(changetype<Context>(context), at, size));
}

export function huffle_write(handle: u32, at: usize, size: u32): i32 {
  const context = forWork(handle, at, size);
  return reported(context < 0 ? context : write(changetype<Context>(context), at, size));
}

export function huffle_flush(handle: u32): i32 {
  const context = forWork(handle, 0, 0);
  return reported(context < 0 ? context : flush(changetype<Context>(context)));
}

export function huffle_finish(handle: u32): i32 {
  const context = forWork(handle, 0, 0);
  return reported(context < 0 ? context : finish(changetype<Context>(context)));
}

export function huffle_measure(handle: u32, at: usize, size: u32, left: f64): i32 {
  const context = forWork(handle, at, size);
  return reported(
    context < 0
      ? context
      : measureStep(changetype<Context>(context), at, size, left >= 0 ? left : 0),
  );
}

export function huffle_total(handle: u32): f64 {
  const context = contextWith(handle);
  return context ? context.total : reported(NO_SUCH_HANDLE);
}
