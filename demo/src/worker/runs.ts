// What a packet holds. The package does not tell, so the reference decoder reads it out.

import { Events, LinkedPackets } from "../../../test/reference/index.js";

/** One match, or all the literals between two, or bytes that were stored as they are. Digits that go as one number count as literals. */
export interface Run {
  kind: "literal" | "match" | "stored";
  /** Where it lies in the message. */
  start: number;
  length: number;
  /** How far back a match copies from. */
  distance: number;
  bits: number;
}

/** Returns a function that must be given each packet of a linked stream, in order. */
export function runReader({ checksum }: { checksum: boolean }): (packet: Uint8Array) => Run[] {
  const events = new Events();
  const packets = new LinkedPackets({ checksum, events });
  return (packet) => {
    const runs: Run[] = [];
    function add(run: Omit<Run, "start">): void {
      const last = runs.at(-1);
      if (run.kind !== "match" && run.kind === last?.kind) {
        last.length += run.length;
        last.bits += run.bits;
      } else {
        runs.push({ ...run, start: last ? last.start + last.length : 0 });
      }
    }
    events.onSymbol = (symbol) =>
      add({ kind: symbol.distance === 0 ? "literal" : "match", ...symbol });
    events.onStored = (length) => add({ kind: "stored", length, distance: 0, bits: 8 * length });
    packets.decode(packet);
    return runs;
  };
}
