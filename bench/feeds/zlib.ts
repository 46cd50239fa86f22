// Peers from node:zlib: permessage-deflate (RFC 7692), driven as the package ws drives it, and brotli.

import zlib from "node:zlib";

/** One end of a connection, which turns a message into a packet or a packet into a message. */
export type End = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>;

export interface Link {
  name: string;
  sender(): End;
  receiver(): End;
}

/** A sync flush ends in these bytes, which are left off each packet. */
export const FLUSH_TRAILER = Uint8Array.of(0, 0, 0xff, 0xff);

function flushing(
  stream: zlib.DeflateRaw | zlib.InflateRaw | zlib.BrotliCompress | zlib.BrotliDecompress,
  kind: number = zlib.constants.Z_SYNC_FLUSH,
): (...parts: Uint8Array[]) => Promise<Buffer> {
  const chunks: Buffer[] = [];
  stream.on("data", (chunk: Buffer) => chunks.push(chunk));
  return (...parts) =>
    new Promise((resolve) => {
      for (const part of parts) stream.write(part);
      stream.flush(kind, () => {
        resolve(Buffer.concat(chunks.splice(0)));
      });
    });
}

export const zlibLink: Link = {
  name: "node:zlib, as ws drives it",
  sender() {
    const deflate = flushing(zlib.createDeflateRaw({ level: 6 }));
    return async (message) => withoutTrailer(await deflate(message));
  },
  receiver() {
    const inflate = flushing(zlib.createInflateRaw());
    return (packet) => inflate(packet, FLUSH_TRAILER);
  },
};

/** One stream, flushed after each message. */
export function brotliLink(quality: number): Link {
  const { BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY } = zlib.constants;
  const params = { [BROTLI_PARAM_QUALITY]: quality };
  return {
    name: `brotli ${quality}`,
    sender: () => flushing(zlib.createBrotliCompress({ params }), BROTLI_OPERATION_FLUSH),
    receiver: () => flushing(zlib.createBrotliDecompress(), BROTLI_OPERATION_FLUSH),
  };
}

/** A flush with nothing to flush may write nothing. The RFC then sends the start of an empty block. */
export function withoutTrailer(flushed: Uint8Array): Uint8Array {
  return flushed.length > 0 ? flushed.subarray(0, -FLUSH_TRAILER.length) : Uint8Array.of(0);
}

/** What an end makes of each input, one at a time. */
export async function through(end: End, inputs: Uint8Array[]): Promise<Uint8Array[]> {
  const outputs = [];
  for (const input of inputs) {
    const output = end(input);
    outputs.push(output instanceof Promise ? await output : output);
  }
  return outputs;
}
