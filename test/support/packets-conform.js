// Holds the packets of both engines against the reference decoder.

import { IndependentPackets, LinkedPackets } from "../reference/index.ts";
import { ENGINES } from "./engines.js";
import { expectSameBytes } from "./expect.js";

export const referenceFor = (options) =>
  new (options.independent ? IndependentPackets : LinkedPackets)({ checksum: true, ...options });

/**
 * Returns the packets, which both engines must write alike and every decoder must restore. An item
 * is a message, or an object with a `message` and the options with which to compress it.
 */
export function expectPacketsConform(items, options, reference = referenceFor(options)) {
  const ends = ENGINES.map(([, huffle]) => ({
    sender: new huffle.MessageCompressor(options),
    receiver: new huffle.MessageDecompressor(options),
  }));
  return items.map((item) => {
    const { message, ...how } = ArrayBuffer.isView(item) ? { message: item } : item;
    const [packet, twin] = ends.map(({ sender }) => sender.compress(message, how));
    expectSameBytes(twin, packet);
    expectSameBytes(reference.decode(packet), message);
    for (const { receiver } of ends) expectSameBytes(receiver.decompress(packet), message);
    return packet;
  });
}
