// Huffle joins the two sides of its web streams by hand, and each runtime has streams of its own
// making. Each function here returns what it saw, for support/survey.js to judge.

import { readAll, streamOf } from "./bytes.js";

const decode = (bytes) => new TextDecoder().decode(bytes);
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
const failureOf = (promise) =>
  promise.then(
    () => "no failure",
    (error) => error.code ?? error.message,
  );

/** Reads each message back before it writes the next. */
async function flushed({ CompressStream, DecompressStream }) {
  const { readable, writable } = new CompressStream({ method: "mplus", flush: "chunk" });
  const writer = writable.getWriter();
  const reader = readable.pipeThrough(new DecompressStream()).getReader();
  const arrived = [];
  for (const message of ["one", "two", "three"]) {
    await writer.write(message);
    arrived.push(decode((await reader.read()).value));
  }
  await writer.close();
  return { arrived, done: (await reader.read()).done };
}

/** A whole frame, and then a part of another. */
async function truncated({ compress, DecompressStream }) {
  const frame = compress("BANANAS");
  const source = streamOf([frame, frame.subarray(0, 6)]);
  const reader = source.pipeThrough(new DecompressStream()).getReader();
  await pause();
  return { first: decode((await reader.read()).value), failure: await failureOf(reader.read()) };
}

/** Starts to write one small chunk that expands to 1 MiB, with nobody reading. */
async function stall({ compress, DecompressStream }) {
  const { readable, writable } = new DecompressStream();
  const writer = writable.getWriter();
  const written = writer.write(compress(new Uint8Array(2 ** 20)));
  const held = await Promise.race([written.then(() => false), pause().then(() => true)]);
  return { readable, writer, written, held };
}

async function resumed(huffle) {
  const { readable, writer, held } = await stall(huffle);
  const [bytes] = await Promise.all([readAll(readable), writer.close()]);
  return { held, size: bytes.length };
}

async function cancelled(huffle) {
  const { readable, written } = await stall(huffle);
  await readable.cancel(new Error("the reader left"));
  return failureOf(written);
}

async function aborted(huffle) {
  const { readable, writer } = await stall(huffle);
  await writer.abort(new Error("the writer left"));
  return failureOf(readAll(readable));
}

export async function observeStreams(huffle) {
  return {
    flushed: await flushed(huffle),
    truncated: await truncated(huffle),
    resumed: await resumed(huffle),
    cancelled: await cancelled(huffle),
    aborted: await aborted(huffle),
  };
}
