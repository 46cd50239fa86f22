// What every example server for WebSockets must do.

import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { WebSocket } from "ws";
import { MessageCompressor } from "../../../build/dist/messages/index.js";
import { PROTOCOL, wrap } from "../../../build/dist/websocket.js";
import { sha256 } from "../../frozen/files.js";
import { noise, prose } from "../../support/data.js";
import { ALL_BROWSERS } from "../launch/visitor.ts";
import { useBrowser } from "./pages.js";

const START = "\0huffle";
const READINGS = Array.from({ length: 200 }, (_, i) => ({
  sequence: i + 1,
  sensor: "boiler",
  celsius: 60 + ((i + 1) % 9),
}));

/** Runs in the page. */
async function chat() {
  const find = (selector) => document.querySelector(selector);
  const until = async (condition) => {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
  };
  await until(() => find("#readings").textContent.includes("200:"));
  const sent = ["<img src=x onerror=alert(1)><b>bold</b>", "", "東京\n🙂", "long ".repeat(20_000)];
  const files = new DataTransfer();
  files.items.add(new File([new Uint8Array(70_000)], "zeros"));
  find("input").files = files.files;
  for (const text of sent) {
    find("textarea").value = text;
    find("button").click();
  }
  await until(() => find("#echoes").children.length === 1 + sent.length);
  const echoes = Array.from(find("#echoes").children, (item) => item.textContent);
  return {
    sent,
    echoes,
    markup: find("#echoes li *") !== null,
    readings: find("#readings").textContent,
  };
}

const brief = (message) => (typeof message === "string" ? message : [sha256(message)]);

/** Resolves to the next `count` messages. */
function gather(socket, count) {
  const messages = [];
  return new Promise((resolve) => {
    socket.addEventListener(
      "message",
      ({ data }) => messages.push(data) === count && resolve([...messages]),
    );
  });
}

/** Each of `servers`, and `startSite` for the page, starts a server until the test ends, and gives its URL. */
export function describeServers(servers, startSite) {
  describe.each(ALL_BROWSERS)("the page in %s", (browser) => {
    const visit = useBrowser(browser);

    it.each(Object.entries(servers))(
      "talks to %s, in order, and shows markup as text",
      async (_, start) => {
        const [site, server] = await Promise.all([startSite(), start()]);
        const { sent, ...shown } = (await visit(`${site}/?port=${new URL(server).port}`, chat))
          .outcome;
        const readings = READINGS.map(
          ({ sequence, celsius }) => `${sequence}: ${celsius} °C\n`,
        ).join("");
        expect(shown).toEqual({ echoes: ["70000 bytes", ...sent], markup: false, readings });
      },
    );
  });

  describe.each(Object.entries(servers))("the server for %s", (_, start) => {
    const connect = (url, protocols) =>
      new WebSocket(url.replace("http", "ws"), protocols, { perMessageDeflate: false });
    const texts = READINGS.map((reading) => JSON.stringify(reading));

    it("compresses for a client that offers the subprotocol, and talks plain to another", async () => {
      const url = await start();
      const sent = [
        "é",
        Buffer.from(noise(9000)),
        Buffer.alloc(0),
        "",
        Buffer.from(prose(300_000)),
        "end",
      ];
      const bytesOnWire = async (protocols) => {
        const plain = connect(url, protocols);
        const socket = protocols ? wrap(plain) : plain;
        const [frames, messages] = [gather(plain, 200), gather(socket, 200 + sent.length)];
        await once(socket, "open");
        for (const message of sent) socket.send(message);
        expect((await messages).map(brief)).toEqual([...texts, ...sent].map(brief));
        socket.close();
        return (await frames).reduce((sum, frame) => sum + Buffer.byteLength(frame), 0);
      };
      expect(await bytesOnWire([PROTOCOL])).toBeLessThan((await bytesOnWire()) / 4);
    });

    const packet = new MessageCompressor().compress("twice");
    it.each([
      ["a repeated packet", [packet, packet], 1007, "corrupt"],
      [
        "text that is not UTF-8",
        [new MessageCompressor().compress(Uint8Array.of(255))],
        1007,
        "corrupt",
      ],
      ["text that is no signal", ["hello"], 1007, "corrupt"],
      [
        "too long a message",
        [new MessageCompressor().compress("a".repeat(2 ** 20 + 1))],
        1009,
        "limit-exceeded",
      ],
    ])("closes only the connection that sends %s", async (_, frames, status, reason) => {
      const url = await start();
      const [bad, good] = [connect(url, [PROTOCOL]), wrap(connect(url, [PROTOCOL]))];
      const heard = gather(good, 201);
      await Promise.all([once(bad, "open"), once(good, "open")]);
      for (const frame of [START, ...frames]) bad.send(frame);
      const [code, words] = await once(bad, "close");
      expect([code, String(words)]).toEqual([status, reason]);
      good.send("still here");
      expect((await heard).at(-1)).toBe("still here");
      good.close();
    });
  });
}
