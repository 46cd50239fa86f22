// The allocator. Chunks lie end to end from HEAP up to the top, each with its size and that of the chunk
// below, so that a freed one joins its free neighbours at once. Free chunks are listed by the power of two
// of their size. The top moves down when the last chunk is freed, and that chunk can grow in place.

import { MODEL_ALIGNMENT } from "./limits";
import { after, growMemory, HEAP, MEMORY_LIMIT } from "./memory";


@unmanaged
class Chunk {
  /** This header included. A multiple of MODEL_ALIGNMENT. */
  size: u32;
  /** 0 in the first chunk. */
  sizeBelow: u32;
  /** In a free chunk: the address of the word that leads to it. Otherwise 0. */
  link: usize;
  next: Chunk | null;


  @inline
  get start(): usize {
    return changetype<usize>(this);
  }


  @inline
  get above(): Chunk {
    return changetype<Chunk>(this.start + this.size);
  }


  @inline
  get below(): Chunk {
    return changetype<Chunk>(this.start - this.sizeBelow);
  }
}

/** The first chunk of each list follows. */
@unmanaged
class Heap {
  /** A header with nothing after it. It is never free. */
  top: Chunk;
  /** The bytes of the chunks in use. */
  used: u32;
}

const HEADER: u32 = offsetof<Chunk>();
const LISTS: u32 = 32;

const SMALL: u32 = 1 << 10;
const GAP: u32 = 1 << 14;

const heap = changetype<Heap>(memory.data(offsetof<Heap>() + LISTS * sizeof<usize>(), 4));
heap.top = changetype<Chunk>(HEAP + MODEL_ALIGNMENT - HEADER);


@inline
function chunkOf(at: usize): Chunk {
  return changetype<Chunk>(at - HEADER);
}


@inline
function listAt(index: u32): usize {
  return after(heap) + index * sizeof<usize>();
}

/** A size that memory cannot hold stays one that it cannot, and does not wrap. */
function chunkSizeFor(size: u32): u32 {
  return (min(size, MEMORY_LIMIT) + HEADER + MODEL_ALIGNMENT - 1) & -MODEL_ALIGNMENT;
}

function setSize(chunk: Chunk, size: u32): void {
  chunk.size = size;
  chunk.above.sizeBelow = size;
}

function enlist(chunk: Chunk, size: u32): void {
  setSize(chunk, size);
  const link = (chunk.link = listAt(31 - clz(size)));
  const next = (chunk.next = load<Chunk | null>(link));
  if (next) next.link = chunk.start + offsetof<Chunk>("next");
  store<Chunk>(link, chunk);
}

function unlist(chunk: Chunk): void {
  const next = chunk.next;
  store<Chunk | null>(chunk.link, next);
  if (next) next.link = chunk.link;
  chunk.link = 0;
}

/** Makes the top lie `size` bytes after the start of a chunk, which is the last or the top itself. */
function raiseTop(chunk: Chunk, size: u32): bool {
  if (!growMemory(chunk.start + size + HEADER)) return false;
  heap.used += <u32>(chunk.start + size - heap.top.start);
  setSize(chunk, size);
  (heap.top = chunk.above).link = 0;
  return true;
}

/** As `allocate`, for bytes that `extend` can make longer until the next allocation. */
export function allocateOnTop(size: u32): usize {
  const chunk = heap.top;
  return raiseTop(chunk, chunkSizeFor(size)) ? after(chunk) : 0;
}

/** The address of `size` bytes, which hold whatever was there before; or 0 if memory has run out. */
export function allocate(size: u32): usize {
  const wanted = chunkSizeFor(size);
  for (let index: u32 = 31 - clz(wanted); index < LISTS; index++) {
    const chunk = load<Chunk | null>(listAt(index));
    if (!chunk || chunk.size < wanted) continue;
    const rest = chunk.size - wanted;
    unlist(chunk);
    setSize(chunk, wanted);
    if (rest) enlist(chunk.above, rest);
    heap.used += wanted;
    return after(chunk);
  }
  // A gap gathers the next small allocations. Among models, they would keep freed ones from joining.
  const gap = size < SMALL ? allocateOnTop(GAP) : 0;
  const at = allocateOnTop(size);
  free(gap);
  return at;
}

/** It does nothing with 0. */
export function free(at: usize): void {
  if (!at) return;
  let chunk = chunkOf(at);
  let size = chunk.size;
  heap.used -= size;
  const above = chunk.above;
  if (chunk.below.link) {
    unlist((chunk = chunk.below));
    size += chunk.size;
  }
  if (above.link) {
    unlist(above);
    size += above.size;
  }
  if (above == heap.top) heap.top = chunk;
  else enlist(chunk, size);
}

/** Whether an allocation holds `size` bytes, after growing in place if it has to and can. */
export function extend(at: usize, size: u32): bool {
  const chunk = chunkOf(at);
  const wanted = chunkSizeFor(size);
  return wanted <= chunk.size || (chunk.above == heap.top && raiseTop(chunk, wanted));
}

/** Makes sure that one allocation can be moved and extended, any number of times, up to `size` bytes. */
export function keepSpare(size: u32): bool {
  if (growMemory(heap.top.start + chunkSizeFor(size) + HEADER)) return true;
  // One small chunk may hold the top up, above much that is free. Wherever the allocation lies in a free
  // chunk this large, over twice `size` is left on one side of it, and `allocate` cannot miss that.
  const room = allocate(size << 3);
  free(room);
  return room != 0;
}

export function heapUsed(): u32 {
  return heap.used;
}
