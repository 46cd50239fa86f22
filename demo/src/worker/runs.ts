// What a packet holds. The package does not tell, so the reference decoder reads it out.

import { Events, LinkedPackets } from "../../../test/reference/index.js";

/** One match, or all the literals between two, or a whole message that was stored as it is. */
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
    events.onSymbol = (symbol) => {
      const kind = symbol.distance === 0 ? "literal" : "match";
      const last = runs.at(-1);
      if (kind === "literal" && last?.kind === "literal") {
        last.length += symbol.length;
        last.bits += symbol.bits;
      } else {
        runs.push({ kind, start: last ? last.start + last.length : 0, ...symbol });
      }
    };
    const { length } = packets.decode(packet);
    const isStored = length > 0 && runs.length === 0;
    return isStored ? [{ kind: "stored", start: 0, length, distance: 0, bits: 8 * length }] : runs;
  };
}
