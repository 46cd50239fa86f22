import { keep, occupy, release, Seat, tick, touch } from "./arena.js";

/** Sets up a record of zeros, given its address and its dictionary's. */
export type SetUp = (record: number, dictionary: number) => void;

/** Holds an encoder, decoder, end or dictionary of the core. The record is made on first use. */
export class Handle {
  private readonly seat = new Seat();
  private readonly setUp: SetUp | undefined;
  private readonly dictionary: Handle | undefined;
  private readonly isBrief: boolean;

  /** One that `isBrief` must be closed before the call that made it returns. */
  constructor(isBrief: boolean, dictionary?: Handle, setUp?: SetUp) {
    this.isBrief = isBrief;
    this.dictionary = dictionary;
    this.setUp = setUp;
  }

  /** The record's address. It is good, and so is the dictionary's, until another handle is used. */
  use(): number {
    tick();
    if (this.dictionary) touch(this.dictionary.seat);
    touch(this.seat);
    this.dictionary?.bringIn();
    return this.bringIn();
  }

  /** 0 if there is none. */
  get dictionaryAddress(): number {
    return this.dictionary?.seat.address ?? 0;
  }

  /** Gives the memory back. A later use starts anew. */
  close(): void {
    release(this.seat);
  }

  private bringIn(): number {
    const { seat } = this;
    if (seat.address) return seat.address;
    const isNew = !seat.parked;
    occupy(seat);
    try {
      if (isNew) this.setUp?.(seat.address, this.dictionaryAddress);
    } catch (error) {
      release(seat);
      throw error;
    }
    if (!this.isBrief) keep(seat, this);
    return seat.address;
  }
}

/** Runs `work` with something that must be closed whatever happens. */
export function closing<C extends { close(): void }, R>(closable: C, work: (closable: C) => R): R {
  try {
    return work(closable);
  } finally {
    closable.close();
  }
}
