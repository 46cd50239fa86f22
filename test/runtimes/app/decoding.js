// The work that every runtime gives to `huffle/decode`. Its report is plain JSON.

import { readAll, sha256, streamOf } from "./bytes.js";

/** What each way of decoding makes of a frame: a hash, or the code of an error. */
async function outcomesOf(entry, frame) {
  const ways = [
    () => entry.decompress(frame),
    () => {
      const output = new Uint8Array(2 ** 18);
      return output.slice(0, entry.decompressInto(frame, output));
    },
    () => readAll(streamOf([frame]).pipeThrough(new entry.DecompressStream())),
  ];
  const outcomes = [];
  for (const way of ways) {
    try {
      outcomes.push(await sha256(await way()));
    } catch (error) {
      outcomes.push(error.code);
    }
  }
  return outcomes;
}

/** `frames` are in base64. */
export async function surveyFrames(entry, frames) {
  const outcomes = [];
  for (const text of frames) {
    const frame = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    outcomes.push(await outcomesOf(entry, frame));
  }
  return outcomes;
}

/** With `callsInit`, the report also says how a call before it fared. */
export async function surveyEntry(entry, callsInit, work) {
  const report = {};
  if (callsInit) {
    try {
      entry.engine();
    } catch (error) {
      report.refusal = error.code;
    }
    await entry.init();
  }
  return { ...report, outcomes: await work(), engine: entry.engine() };
}
