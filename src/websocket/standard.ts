// The parts of a standard WebSocket that have nothing to do with compression.

import type { Frame } from "./protocol.js";
import type { WrappedSocket } from "./types.js";

export const OPEN = 1;
export const CLOSING = 2;

/** An event target with the constants and the handlers, and with `members`, whose getters stay getters. */
export function standardSocket(members: Partial<WrappedSocket>): WrappedSocket {
  const target = Object.assign(new EventTarget(), { CONNECTING: 0, OPEN, CLOSING, CLOSED: 3 });
  const handlers = target as unknown as Record<string, ((event: Event) => void) | null>;
  // workerd calls such handlers on any event target. This one finds that out, so that none is called twice.
  handlers.onopen = () => (handlers.onopen = null);
  emit(target, "open");
  const needsListeners = Boolean(handlers.onopen);
  for (const type of ["open", "message", "error", "close"]) {
    handlers[`on${type}`] = null;
    if (needsListeners) target.addEventListener(type, (event) => handlers[`on${type}`]?.(event));
  }
  return Object.defineProperties(
    target,
    Object.getOwnPropertyDescriptors(members),
  ) as WrappedSocket;
}

/** Node 20 has neither `CloseEvent` nor `ErrorEvent`. */
export function emit(target: EventTarget, type: string, fields?: object): void {
  target.dispatchEvent(Object.assign(new Event(type), fields));
}

/** A message as a socket of this `binaryType` gives it. `ws` has two types of its own, and any other stands for `arraybuffer`. */
export function dataOf(message: Frame, binaryType: string): unknown {
  if (typeof message === "string") return message;
  if (binaryType === "blob") return new Blob([message]);
  if (binaryType === "fragments") return [Buffer.from(message)];
  return binaryType === "nodebuffer" ? Buffer.from(message) : message;
}
