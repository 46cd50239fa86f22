// When many models take turns, each finds the caches cold, and its misses come one after another
// because each load tells the next. But a message visits much the same lines as the one before. So a
// model notes them, and loading them all beforehand lets the misses overlap. It never affects the output.

import { get, set } from "../bits/access";
import { after } from "../memory";

export const LINE: u32 = 64;

/** About twenty symbols' worth. */
const VISITS: u32 = 128;

/** A ring of the lines last visited, each a u16 that counts from the trail's own line. */
@unmanaged
export class Trail {
  private next: u32;
  /** What `retrace` has loaded, kept so that the loads are not optimised away. */
  private sum: u32;

  visit(at: usize): void {
    const next = this.next;
    this.next = (next + 1) % VISITS;
    set<u16>(after(this), next, <u16>((at - changetype<usize>(this)) / LINE));
  }

  retrace(): void {
    let sum: u32 = 0;
    for (let i: u32 = 0; i < VISITS; i++)
      sum += load<u8>(changetype<usize>(this) + <u32>get<u16>(after(this), i) * LINE);
    this.sum = sum;
  }
}

export const TRAIL_SIZE: u32 = offsetof<Trail>() + VISITS * sizeof<u16>();
