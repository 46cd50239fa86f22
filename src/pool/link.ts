// One face for the two kinds of worker, the web's and Node's.

import { describe, invalidArgument } from "../errors.js";

/** A `Worker` of the web or of `node:worker_threads`. */
export interface PoolWorker {
  postMessage(message: never, transfer: never): void;
  terminate(): unknown;
}

/** What a worker and the port inside one have in common. */
export interface Port {
  postMessage(message: object, moved: ArrayBuffer[]): void;
  on?(type: string, listener: (value: unknown) => void): unknown;
  addEventListener(type: string, listener: (event: Event) => void): void;
}

/** The caller's end of a worker. Only Node's can keep the process alive. */
export interface Link extends Port {
  ref?(): void;
  unref?(): void;
  terminate(): unknown;
}

export function listen(port: Port, receive: (message: unknown) => void): void {
  if (port.on) port.on("message", receive);
  else
    port.addEventListener("message", (event) => {
      receive((event as MessageEvent).data);
    });
}

/** `fail` is called if the worker does not load, or dies. */
export function linkTo(
  worker: PoolWorker,
  receive: (message: unknown) => void,
  fail: (cause: unknown) => void,
): Link {
  if (typeof (Object(worker) as Partial<PoolWorker>).terminate !== "function")
    throw invalidArgument(`worker must return a Worker, not ${describe(worker)}`);
  const link = worker as unknown as Link;
  listen(link, receive);
  link.on?.("exit", (code) => {
    fail(`it exited with code ${String(code)}`);
  });
  for (const type of ["error", "messageerror"]) {
    if (link.on) link.on(type, fail);
    else
      link.addEventListener(type, (event) => {
        // Otherwise the page would see it as an error of its own.
        event.preventDefault();
        fail((event as Partial<ErrorEvent>).message ?? "its script is missing or forbidden");
      });
  }
  return link;
}
