// Puts the pool's messages in the form in which they cross between threads.
//
// Each is marked with the release, since others use the same port (`node --watch` does), and a worker's
// script that is copied by hand can be stale. Bytes travel as bare buffers, because Deno walks every
// index of a typed array in a message.

import RELEASE from "#release";
import type { Greeting, Reply, Request } from "./protocol.js";

type Letter = Request | Reply | Greeting;

/** The parts of a letter that hold bytes, each of which spans its buffer. */
interface Cargo<B> {
  readonly parcel?: { readonly bytes: B };
  readonly options?: { readonly dictionary?: B };
}

function withBytes<From, To>(letter: Cargo<From>, convert: (bytes: From) => To): Cargo<To> {
  const { parcel, options } = letter;
  return {
    ...letter,
    ...(parcel && { parcel: { ...parcel, bytes: convert(parcel.bytes) } }),
    ...(options?.dictionary && {
      options: { ...options, dictionary: convert(options.dictionary) },
    }),
  } as Cargo<To>;
}

/** The arguments of `postMessage`. A parcel is moved, and a dictionary copied. */
export function seal(letter: Letter): [message: object, moved: ArrayBuffer[]] {
  const sent = withBytes(letter as Cargo<Uint8Array<ArrayBuffer>>, ({ buffer }) => buffer);
  return [{ ...sent, huffle: RELEASE }, sent.parcel ? [sent.parcel.bytes] : []];
}

/** What the script of release 1.1 says in place of a greeting. */
const UNMARKED_GREETING = "huffle is ready";

function releaseOf(message: unknown): unknown {
  return message === UNMARKED_GREETING ? "1.1" : (Object(message) as { huffle?: unknown }).huffle;
}

export function isFromOtherRelease(message: unknown): boolean {
  return (releaseOf(message) ?? RELEASE) !== RELEASE;
}

/** Undefined if the message is not this release's. */
export function unseal(message: unknown): Letter | undefined {
  if (releaseOf(message) !== RELEASE) return undefined;
  return withBytes(message as Cargo<ArrayBuffer>, (buffer) => new Uint8Array(buffer)) as Letter;
}
