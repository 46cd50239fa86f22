// Threads in browsers.

import type { Request } from "../protocol.js";
import type { JoinParent, Message, Spawn } from "./platform.js";

export function cores(): number {
  return (globalThis as Partial<typeof globalThis>).navigator?.hardwareConcurrency ?? 1;
}

export const spawn: Spawn | undefined = (receive, fail) => {
  // Bundlers find the script by this very spelling.
  const worker = new Worker(new URL("./huffle-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Message>) => {
    receive(data);
  };
  worker.onerror = worker.onmessageerror = (event: Event) => {
    // Otherwise the page would see it as an error of its own.
    event.preventDefault();
    fail((event as Partial<ErrorEvent>).message ?? event.type);
  };
  return {
    post(request, buffers) {
      worker.postMessage(request, buffers);
    },
    setBusy: () => undefined,
    stop() {
      worker.terminate();
      return Promise.resolve();
    },
  };
};

export const joinParent: JoinParent = (receive) => {
  onmessage = ({ data }: MessageEvent<Request>) => {
    receive(data);
  };
  return (message, transfer) => {
    postMessage(message, { transfer });
  };
};
