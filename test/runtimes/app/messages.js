// Messages of each kind. This needs only the language, so that every survey can use it.

const LINES = Array.from(
  { length: 120 },
  (_, i) => `{"n":${i},"city":"${["Oslo", "東京", "Київ"][i % 3]}"}`,
);

/** Besides lines: an empty message, and one that is long enough to go in pieces. */
const MESSAGES = [...LINES.slice(80), "", LINES.join()];

export const SAMPLES = LINES.slice(0, 80);

function exchange(pack, unpack) {
  const packets = MESSAGES.map(pack);
  const texts = packets.map((packet) =>
    decodeURIComponent(
      Array.from(unpack(packet), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""),
    ),
  );
  return {
    packets: packets.map((packet) => packet.join()),
    restored: texts.every((text, i) => text === MESSAGES[i]),
  };
}

/** The packets of each kind, with whether they were all restored. */
export function exchangePackets({ MessageCompressor, MessageDecompressor }, dictionary) {
  function betweenEnds(options) {
    const sender = new MessageCompressor(options);
    const receiver = new MessageDecompressor(options);
    return exchange(
      (message) => sender.compress(message),
      (packet) => receiver.decompress(packet),
    );
  }

  return {
    linked: betweenEnds({}),
    primed: betweenEnds({ dictionary, checksum: false }),
    independent: betweenEnds({ dictionary, independent: true }),
  };
}

/** The same, with a dictionary that is trained here, and with frames. */
export function exchangeMessages(huffle) {
  const dictionary = huffle.trainDictionary(SAMPLES);
  return {
    dictionary: dictionary.join(),
    ...exchangePackets(huffle, dictionary),
    frames: exchange(
      (message) => huffle.compress(message, { dictionary }),
      (frame) => huffle.decompress(frame, { dictionary }),
    ),
  };
}
