import { allocate } from "../engine/allocate.js";
import { ExactOutput } from "../engine/output.js";

/**
 * Bytes that arrive in chunks. They are never moved to make room, so they are never held twice. Each
 * page after the first doubles the capacity: memory that is not yet touched costs nothing.
 */
export class Pages {
  length = 0;
  private capacity = 0;
  private readonly firstSize: number;
  private readonly pages: Uint8Array[] = [];

  constructor(firstSize: number) {
    this.firstSize = firstSize;
  }

  /** False, with nothing added, if that would make more than `limit` bytes. */
  append(chunk: Uint8Array, limit = Infinity): boolean {
    const { pages } = this;
    if (this.length + chunk.length > limit) return false;
    for (let at = 0; at < chunk.length;) {
      if (this.length === this.capacity) {
        const size = Math.min(this.capacity || this.firstSize, limit - this.capacity);
        pages.push(allocate(size));
        this.capacity += size;
      }
      const page = pages[pages.length - 1]!;
      const room = this.capacity - this.length;
      const part = chunk.subarray(at, (at += room));
      page.set(part, page.length - room);
      this.length += part.length;
    }
    return true;
  }

  /** A view if the bytes lie in one page, and otherwise a copy. */
  slice(start: number, end: number): Uint8Array {
    const parts = [];
    let at = 0;
    for (const page of this.pages) {
      if (at < end && start < at + page.length)
        parts.push(page.subarray(Math.max(start - at, 0), end - at));
      at += page.length;
    }
    if (parts.length === 1) return parts[0]!;
    const joined = new ExactOutput(end - start);
    for (const part of parts) joined.append(part);
    return joined.finish();
  }
}
