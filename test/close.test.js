import { describe, expect, it } from "vitest";
import { prose } from "./support/data.js";
import { ENGINES } from "./support/engines.js";
import { errorCodeOf, expectRejection, expectSameBytes } from "./support/expect.js";

describe.each(ENGINES)("on %s", (_, huffle) => {
  const text = prose(500);
  const frame = huffle.compress(text);
  const dictionary = huffle.trainDictionary([text]);
  const independent = { dictionary, independent: true };
  const packet = (options) => new huffle.MessageCompressor(options).compress(text);

  describe.each([
    ["a sender", () => new huffle.MessageCompressor(), (end) => end.compress(text)],
    [
      "an independent sender",
      () => new huffle.MessageCompressor(independent),
      (end) => end.compress(text),
    ],
    ["a receiver", () => new huffle.MessageDecompressor(), (end) => end.decompress(packet())],
    [
      "an independent receiver",
      () => new huffle.MessageDecompressor(independent),
      (end) => end.decompress(packet(independent)),
    ],
    ["a Compressor", () => new huffle.Compressor(), (stream) => stream.push(text)],
    ["a Decompressor", () => new huffle.Decompressor(), (stream) => stream.push(frame)],
  ])("%s", (_, make, use) => {
    it.each(["close", Symbol.dispose])(
      "refuses work after %s, which may come twice, or first",
      (close) => {
        const [used, unused] = [make(), make()];
        use(used);
        for (const closable of [used, used, unused]) closable[close]();
        for (const closable of [used, unused])
          expect(errorCodeOf(() => use(closable))).toBe("invalid-argument");
      },
    );
  });

  it("closing an end leaves its dictionary to the others", () => {
    const [first, second] = [0, 1].map(() => new huffle.MessageDecompressor(independent));
    first.decompress(packet(independent));
    first.close();
    expectSameBytes(second.decompress(packet(independent)), text);
  });

  it.each([
    ["CompressStream", text],
    ["DecompressStream", frame],
  ])("closing a %s fails both its sides", async (name, chunk) => {
    const stream = new huffle[name]();
    const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
    await writer.write(chunk);
    stream.close();
    await expectRejection(reader.read(), "invalid-argument", /closed/);
    await expectRejection(writer.write(chunk), "invalid-argument", /closed/);
  });

  it("a web stream that has had all its input can still be read after it is closed", async () => {
    const stream = new huffle.CompressStream();
    await new Blob([text]).stream().pipeTo(stream.writable);
    stream.close();
    expectSameBytes(new Uint8Array(await new Response(stream.readable).arrayBuffer()), frame);
  });
});
