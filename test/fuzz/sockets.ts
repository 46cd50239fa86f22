// Wrapped sockets whose frames are handed over at once, and what the subprotocol says that frames mean.

import type { MessageOptions } from "huffle";
import * as js from "huffle/js";
import { PROTOCOL, wrap } from "huffle/websocket";
import { type Outcome, outcomeOf } from "./outcome.js";
import type { Random } from "./random.js";
import { makeMessages } from "./texts.js";

export const [START, CHANGE] = ["\0huffle", ""];

/** A frame, or a message. */
export type Data = string | Uint8Array;

export interface Heard {
  messages: Data[];
  /** The status and the reason of the close, if there was one. */
  closed?: [number | undefined, string | undefined];
}

const dataOf = (data: string | ArrayBuffer | Uint8Array): Data =>
  typeof data === "string" ? data : new Uint8Array(data);

/** A server's. */
class Socket extends EventTarget {
  readonly protocol = PROTOCOL;
  readonly readyState = 1;
  readonly frames: Data[] = [];
  closed: Heard["closed"];

  send(frame: Data): void {
    this.frames.push(dataOf(frame));
  }

  close(code?: number, reason?: string): void {
    this.closed = [code, reason];
  }

  emit(type: string, fields?: object): void {
    this.dispatchEvent(Object.assign(new Event(type), fields));
  }
}

/** Text and binary, mixed. */
export function makeChat(random: Random): Data[] {
  return makeMessages(random, 8).map((message) =>
    random.oneIn(2) ? Buffer.from(message).toString("latin1") : new Uint8Array(message),
  );
}

export function framesOf(random: Random, messages: Data[], options: MessageOptions): Data[] {
  const plain = new Socket();
  const socket = wrap(plain, options);
  for (const message of messages)
    socket.send(message, { store: !options.format && random.oneIn(20) });
  plain.emit("close");
  return plain.frames;
}

/** What a wrapped socket makes of frames. */
export function heardIn(frames: Data[], options: MessageOptions): Heard {
  const plain = new Socket();
  const messages: Data[] = [];
  wrap(plain, options).onmessage = ({ data }) =>
    messages.push(dataOf(data as string | ArrayBuffer));
  for (const frame of frames)
    plain.emit("message", {
      data: typeof frame === "string" ? frame : new Uint8Array(frame).buffer,
    });
  plain.emit("close");
  return { messages, ...(plain.closed && { closed: plain.closed }) };
}

function textOf(bytes: Uint8Array): Outcome<[string]> {
  const text = Buffer.from(bytes).toString();
  return Buffer.from(text).equals(bytes) ? [text] : "corrupt";
}

/** The same by docs/websocket.md, on the JavaScript engine. */
export function meantBy(frames: Data[], options: MessageOptions): Heard {
  const messages: Data[] = [];
  let receiver: js.MessageDecompressor | undefined;
  let isText = true;
  function take(frame: Data): Outcome<Data[]> {
    if (frame === START) [receiver, isText] = [new js.MessageDecompressor(options), true];
    else if (!receiver) return [frame];
    else if (frame === CHANGE) isText = !isText;
    else if (typeof frame === "string") return "corrupt";
    else return isText ? textOf(receiver.decompress(frame)) : [receiver.decompress(frame)];
    return [];
  }
  for (const frame of frames) {
    const outcome = outcomeOf(() => take(frame));
    if (typeof outcome === "string")
      return { messages, closed: [outcome === "limit-exceeded" ? 1009 : 1007, outcome] };
    messages.push(...outcome);
  }
  return { messages };
}
