import type { READY, Reply, Request } from "../protocol.js";

export type Message = Reply | typeof READY;

/** The caller's end of a worker. */
export interface Link {
  post(request: Request, buffers: ArrayBuffer[]): void;
  /** Whether the worker keeps the process alive, where one can. */
  setBusy(isBusy: boolean): void;
  stop(): Promise<unknown>;
}

/** Starts a worker, or throws. `fail` is called if it does not load, or dies. */
export type Spawn = (receive: (message: Message) => void, fail: (cause: unknown) => void) => Link;

/** In a worker: listens for requests, and returns the way to answer. */
export type JoinParent = (
  receive: (request: Request) => void,
) => (message: Message, buffers: ArrayBuffer[]) => void;
