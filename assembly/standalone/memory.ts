// Memory that the caller allocates and frees, and the output of the last call.

import { NOT_ALLOCATED, OK, OUT_OF_MEMORY } from "../../src/contract/reasons";
import { Buffer } from "../buffer";
import { allocate, free } from "../heap";
import { MODEL_ALIGNMENT } from "../limits";
import { HEAP, MEMORY_LIMIT, OVERSHOOT } from "../memory";

/** It lies just before the caller's bytes. */
@unmanaged
class Lease {
  /** Made from its address, so that a pointer which was never given out, or has been freed, can be told. */
  seal: usize;
}

const HEADER: u32 = 16;
const SEAL: usize = 0x9e3779b1;

/** Returns an address, or a reason. */
export function lend(size: u32): i32 {
  const start = allocate(min(size, MEMORY_LIMIT) + HEADER + OVERSHOOT);
  if (!start) return OUT_OF_MEMORY;
  changetype<Lease>(start).seal = start ^ SEAL;
  return <i32>(start + HEADER);
}

function isInHeap(at: usize, size: u32): bool {
  return at >= HEAP + HEADER && <u64>at + size + OVERSHOOT <= (<u64>memory.size()) << 16;
}

export function takeBack(at: usize): i32 {
  const start = at - HEADER;
  if (
    !isInHeap(at, 0) ||
    start % MODEL_ALIGNMENT ||
    changetype<Lease>(start).seal != (start ^ SEAL)
  )
    return NOT_ALLOCATED;
  changetype<Lease>(start).seal = 0;
  free(start);
  return OK;
}

/** What the last call gave. It may lie anywhere. */
@unmanaged
class Output {
  at: usize;
  size: u32;
}

const output = changetype<Output>(memory.data(offsetof<Output>(), 4));
const buffer = changetype<Buffer>(memory.data(offsetof<Buffer>(), 4));

/** A buffer that has grown past this is given back when the next call begins. */
const KEPT_SIZE: u32 = 1 << 23;

/** For output that has to be put together. */
export function outputBuffer(): Buffer {
  return buffer;
}

export function outputAddress(): usize {
  return output.at;
}

export function outputSize(): u32 {
  return output.size;
}

export function setOutput(at: usize, size: u32): void {
  output.at = at;
  output.size = size;
}

/** The output may lie in a context's model, and so must not outlast that. */
export function forgetOutput(): void {
  setOutput(0, 0);
}

/** Takes the size of what a call has put in the buffer, or a reason, and returns it. */
export function bufferedOutput(result: i32): i32 {
  if (result >= 0) setOutput(buffer.start, result);
  return result;
}

/** Begins a call on these bytes. They cannot be the last output, which the call may overwrite or free. */
export function beginCall(at: usize, size: u32): i32 {
  const isOutput = at < output.at + output.size && output.at < at + size;
  forgetOutput();
  if (buffer.holds(KEPT_SIZE)) buffer.drop();
  return (at | size) == 0 || (isInHeap(at, size) && !isOutput) ? OK : NOT_ALLOCATED;
}
