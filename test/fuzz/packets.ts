// Streams of packets in which one is mutated, with their checks mended so that it reaches the kernels.

import { littleEndian } from "../reference/bits.js";
import { crc16, kindOf } from "../reference/context/packets.js";
import { HUFFLE } from "./engines.js";
import { changeBytes, mutatePieces } from "./mutate.js";
import { agreed, expectSame, type Kind, type Outcome, outcomeOf, verdictOf } from "./outcome.js";
import type { Random } from "./random.js";
import { type Dictionaries, makeMessages, type Mode, packetsOf } from "./texts.js";

const CHECK_SIZE = 2;

/** Gives each of a stream's packets the check that is right for it. */
function seal(packets: Uint8Array[], { checksum, independent, dictionary }: Mode): Uint8Array[] {
  if (!checksum) return packets;
  const id = independent ? littleEndian(dictionary!.subarray(-4)) : 0;
  let sum = id >>> 16;
  return packets.map((packet) => {
    const crc = crc16(packet, ~id & 0xffff);
    const check = crc + sum;
    if (!independent) sum += crc | 1;
    return Buffer.concat([packet, Uint8Array.of(check, check >> 8)]);
  });
}

/** The flags, an id if they have 4, and a varint if they have 8. */
function headerSizeOf(packet: Uint8Array): number {
  let size = packet[0]! & 4 ? 5 : 1;
  if (packet[0]! & 8) while (packet[size++]! > 127);
  return size;
}

function mutatePacket(random: Random, packet: Uint8Array, headerSize: number): Uint8Array {
  const [header, body] = [packet.subarray(0, headerSize), packet.subarray(headerSize)];
  if (random.oneIn(8)) return changeBytes(random, packet);
  const ending = Uint8Array.of(random.below(5), 0);
  if (random.oneIn(20)) return Buffer.concat([header, body.subarray(0, -2), ending]);
  if (kindOf(body) !== "pieces") return Buffer.concat([header, changeBytes(random, body)]);
  return Buffer.concat([
    header,
    mutatePieces(random, body.subarray(0, -2), true),
    body.subarray(-2),
  ]);
}

function receive(packets: Uint8Array[], options: Mode): Outcome[] {
  return agreed(HUFFLE, ({ MessageDecompressor }) => {
    const receiver = new MessageDecompressor(options);
    return packets.map((packet) => outcomeOf(() => receiver.decompress(packet)));
  }) as Outcome[];
}

/** Every packet but the one `at` is sound, or would be if a linked model had not seen that one. */
function judge(packets: Uint8Array[], at: number, messages: Uint8Array[], options: Mode): string {
  const outcomes = receive(packets, options);
  outcomes.forEach((outcome, i) => {
    const before = outcomes[i - 1];
    if (options.independent ? i !== at : i < at)
      expectSame(outcome, messages[i], "a sound packet is not restored");
    else if (!options.independent && typeof before === "string")
      expectSame(outcome, before, "a linked receiver does not stay failed");
  });
  return verdictOf(outcomes[at]!);
}

export function packets(dictionaries: Dictionaries): Kind {
  return (random) => {
    const options = dictionaries.messageOptions(random);
    const messages = makeMessages(random, 8);
    const sender = new HUFFLE[0].MessageCompressor(options);
    const sent = packetsOf(random, sender, messages, options);
    const bare = sent.map((packet) =>
      packet.subarray(0, options.checksum ? -CHECK_SIZE : undefined),
    );
    expectSame(
      Buffer.concat(seal(bare, options)),
      Buffer.concat(sent),
      "the fuzzer's checks are wrong",
    );
    const headerSize = options.independent ? 0 : headerSizeOf(sent[0]!);

    return () => {
      const at = random.below(sent.length);
      const mutant = random.oneIn(20)
        ? random.pick(bare)
        : mutatePacket(random, bare[at]!, at === 0 ? headerSize : 0);
      const stream = seal(
        bare.map((packet, i) => (i === at ? mutant : packet)),
        options,
      );
      if (options.checksum && random.oneIn(10)) stream[at] = changeBytes(random, sent[at]!);
      const mode = `${options.independent ? "independent" : "linked"}${options.checksum ? "-checked" : ""}`;
      const files = Object.fromEntries(stream.map((packet, i) => [`-${mode}-${i}.packet`, packet]));
      return {
        files: { ...files, ".dict": options.dictionary },
        judge: () => judge(stream, at, messages, options),
      };
    };
  };
}
