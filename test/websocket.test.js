// `huffle/websocket` on sockets in memory. test/runtimes has real ones.

import { once } from "node:events";
import fc from "fast-check";
import { MessageCompressor } from "huffle";
import { HuffleError, PROTOCOL, wrap } from "huffle/websocket";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { changeBytes } from "./fuzz/mutate.ts";
import { Random } from "./fuzz/random.ts";
import { readings } from "./messages/feeds.js";
import { noise } from "./support/data.js";
import { errorCodeOf } from "./support/expect.js";
import { inbox, socketPair, wireSize } from "./support/sockets.js";

const START = "\0huffle";
const settled = () => new Promise((resolve) => setTimeout(resolve));
const bytes = (...values) => Uint8Array.from(values).buffer;

async function connect(options, protocol = PROTOCOL) {
  const plain = socketPair(protocol);
  const [client, server] = [plain.client, plain.server].map((end) =>
    Object.assign(wrap(end, options), { binaryType: "arraybuffer" }),
  );
  plain.open();
  await settled();
  return { client, server, plain };
}

describe.each([PROTOCOL, "", "chat"])("with the subprotocol %j", (protocol) => {
  it("text arrives as text and binary as binary, both ways", async () => {
    const message = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("", "\ufeffmark"),
      fc.uint8Array().map((array) => array.slice().buffer),
    );
    const property = fc.asyncProperty(fc.array(message), async (messages) => {
      const { client, server } = await connect({}, protocol);
      server.onmessage = ({ data }) => server.send(data);
      const echoes = inbox(client);
      for (const each of messages) client.send(each);
      await settled();
      expect(echoes).toEqual(messages);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it("messages and the close wait for a Blob, and keep the bytes that they had", async () => {
    const { client, server } = await connect({}, protocol);
    const received = inbox(server);
    const reused = Uint16Array.of(1, 2, 3);
    client.send(new Blob([bytes(9)]));
    client.send(reused.subarray(1));
    client.send(reused.buffer);
    client.send(17);
    reused.fill(0);
    expect(client.bufferedAmount).toBe(1 + 4 + 6 + 2);
    client.close(3001, "done");
    client.send("too late");
    expect(client.readyState).toBe(client.CLOSING);
    const [{ code, reason }] = await once(server, "close");
    expect(received).toEqual([bytes(9), bytes(2, 0, 3, 0), bytes(1, 0, 2, 0, 3, 0), "17"]);
    expect([code, reason, client.bufferedAmount]).toEqual([3001, "done", 0]);
  });

  it("binary data has the kind that binaryType names", async () => {
    const { client, server } = await connect({}, protocol);
    const received = inbox(server);
    for (const binaryType of ["blob", "nodebuffer", "fragments", "unknown"]) {
      server.binaryType = binaryType;
      client.send(bytes(7));
      await settled();
    }
    expect([await received[0].arrayBuffer(), ...received.slice(1)]).toEqual([
      bytes(7),
      Buffer.of(7),
      [Buffer.of(7)],
      bytes(7),
    ]);
  });
});

it("has the standard properties, and the socket's own refusal before it is open", () => {
  const { client, open } = socketPair(PROTOCOL);
  const socket = wrap(client);
  expect(socket).toMatchObject({
    url: client.url,
    protocol: PROTOCOL,
    extensions: "",
    readyState: 0,
    binaryType: "blob",
    onopen: null,
    OPEN: 1,
  });
  expect(() => socket.send("early")).toThrow("still connecting");
  const states = [];
  socket.onopen = function () {
    states.push(this.readyState);
  };
  open();
  expect(states).toEqual([1]);
});

it.each([
  [null],
  [{ send() {} }],
  [socketPair("").client, { level: 1 }],
  [socketPair("").client, { history: 5 }],
])("refuses bad arguments at once (%#)", (socket, options) =>
  expect(errorCodeOf(() => wrap(socket, options))).toBe("invalid-argument"),
);

it("half a surrogate pair arrives as U+FFFD", async () => {
  const { client, server } = await connect();
  const received = inbox(server);
  client.send("a\ud800");
  await settled();
  expect(received).toEqual(["a\ufffd"]);
});

it.each([String, (message) => message])(
  "messages of one type cost under 0.2 bytes each beyond their packets (%#)",
  async (convert) => {
    const { client, server, open } = socketPair(PROTOCOL);
    const [socket] = [client, server].map((end) => wrap(end));
    const messages = readings(200).map((message) => convert(message));
    socket.onopen = () => messages.forEach((message) => socket.send(message));
    open();
    await settled();
    const sender = new MessageCompressor();
    const excess =
      wireSize(client.frames) - wireSize(messages.map((message) => sender.compress(message)));
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(0.2 * messages.length);
  },
);

it("a stored message travels as it is", async () => {
  const { client, plain } = await connect();
  for (let i = 0; i < 2; i++) client.send("the secret, the secret", { store: true });
  expect(
    plain.client.frames
      .slice(1)
      .map((frame) => Buffer.from(frame).includes("the secret, the secret")),
  ).toEqual([true, true]);
});

it("a message that waits keeps the options that it had", async () => {
  const { client, plain } = await connect();
  const [secret, options] = ["a secret, ".repeat(9), { store: true }];
  client.send(new Blob([]));
  client.send(secret, options);
  options.store = false;
  await vi.waitFor(() => expect(client.bufferedAmount).toBe(0));
  expect(Buffer.from(plain.client.frames.at(-1)).includes(secret)).toBe(true);
});

it("inherited options count", async () => {
  const { client, server } = await connect(Object.create({ maxOutputSize: 10 }));
  const received = inbox(server);
  client.send("eleven here");
  const [{ code }] = await once(client, "close");
  expect([code, received]).toEqual([1009, []]);
});

it("whichever frames the socket refuses, just the messages whose send returned arrive", async () => {
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.boolean(), fc.nat(5)), { minLength: 10 }),
    async (steps) => {
      const { client, server, plain } = await connect();
      const received = inbox(server);
      const sent = [];
      steps.forEach(([isText, accepted], i) => {
        const reading = readings(1, i)[0];
        const message = isText ? String(reading) : Uint8Array.from(reading).buffer;
        plain.client.refuses = () => accepted-- <= 0;
        try {
          client.send(message);
          sent.push(message);
        } catch (error) {
          expect(error.message).toBe("refused");
        }
      });
      await settled();
      expect([received, server.readyState]).toEqual([sent, 1]);
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

describe("a server that accepts the subprotocol without knowing it", () => {
  it("exchanges plain messages from the moment that it speaks", async () => {
    const { client, server, open } = socketPair(PROTOCOL);
    const socket = wrap(client);
    const received = inbox(socket);
    open();
    socket.send("question");
    server.send("greeting");
    await settled();
    expect([client.frames, received]).toEqual([["question"], ["greeting"]]);
  });

  it("may relay the text of a start, which is then a message like any other", async () => {
    const { client, server, open } = socketPair(PROTOCOL);
    const socket = wrap(client);
    const received = inbox(socket);
    open();
    for (const text of ["hello", START, "next"]) server.send(text);
    await settled();
    socket.send(START);
    expect([client.frames, received]).toEqual([[START], ["hello", START, "next"]]);
  });

  it("gets plain messages after half a second, and one that was only slow is understood", async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { client, server, open } = socketPair(PROTOCOL);
    const socket = wrap(client);
    open();
    socket.send("first");
    await vi.advanceTimersByTimeAsync(500);
    expect(client.frames).toEqual(["first"]);
    expect(errorCodeOf(() => socket.send(START))).toBe("invalid-argument");
    socket.send("second");
    const received = inbox(wrap(server));
    await vi.advanceTimersByTimeAsync(1);
    socket.send("third");
    await vi.advanceTimersByTimeAsync(1);
    expect([received, client.frames[2]]).toEqual([["second", "third"], START]);
  });
});

describe.each([
  ["server", "client", 0],
  ["client", "server", 3000],
])("a %s", (role, other, shift) => {
  const packetOf = (message, options) => new MessageCompressor(options).compress(message);

  it.each([
    ["a damaged packet", noise(20), 1007, "corrupt"],
    ["an empty one", bytes(), 1007, "truncated"],
    ["one without checks", packetOf("a", { checksum: false }), 1007, "invalid-argument"],
    ["text that is not UTF-8", packetOf(bytes(0xc0)), 1007, "corrupt"],
    ["text that is no signal", "hello", 1007, "corrupt"],
    ["too long a message", packetOf("a".repeat(101)), 1009, "limit-exceeded"],
    ["too long a history", packetOf("a", { history: 2 ** 17 }), 1009, "limit-exceeded"],
  ])("closes on %s, with an error event, and takes no more", async (_, frame, status, code) => {
    const { plain, [role]: socket } = await connect({ maxOutputSize: 100 });
    const [received, errors] = [inbox(socket), []];
    socket.onerror = ({ error }) => errors.push(error);
    for (const each of [START, frame, START, packetOf("fine")]) plain[other].send(each);
    const [closed] = await once(plain[other], "close");
    expect([closed.code, closed.reason, received]).toEqual([status + shift, code, []]);
    expect(errors).toEqual([expect.any(HuffleError)]);
  });
});

it("closes with 1011 when a Blob cannot be sent", async () => {
  const { server, plain } = await connect();
  plain.server.refuses = () => true;
  server.send(new Blob(["a"]));
  const [[{ error }], [{ code }]] = await Promise.all([
    new Promise((resolve) => (server.onerror = (event) => resolve([event]))),
    once(plain.client, "close"),
  ]);
  expect([error.message, code]).toEqual(["refused", 1011]);
});

it("damage to a packet gives the messages before it, and then only a HuffleError", async () => {
  const random = new Random(26);
  const messages = readings(6).map(String);
  for (let round = 0; round < 100; round++) {
    const { plain, server } = await connect();
    const [received, errors] = [inbox(server), []];
    server.onerror = ({ error }) => errors.push(error);
    const sender = new MessageCompressor();
    const packets = messages.map((message) => sender.compress(message));
    const at = random.below(packets.length);
    const damaged = changeBytes(random, packets[at]);
    if (Buffer.compare(damaged, packets[at]) === 0) continue;
    for (const frame of [START, ...packets.with(at, damaged)]) plain.client.send(frame);
    await settled();
    expect([received, errors]).toEqual([messages.slice(0, at), [expect.any(HuffleError)]]);
  }
});
