// What `huffle/seek` and `huffle/pool` need of the engine. See src/borrowed.ts.

import { allocate, copyOf } from "../engine/allocate.js";
import { machine } from "../engine/index.js";
import { BlockDecoder } from "../frame/decoder.js";
import { BlockEncoder } from "../frame/encoder.js";
import { ExactOutput, GrowingOutput } from "../frame/output.js";
import { FrameWalker } from "../frame/walker.js";
import { FrameWriter } from "../frame/writer.js";
import { METHODS, settingsFor } from "../methods/index.js";

export const DECODING = { allocate, copyOf, BlockDecoder, ExactOutput, FrameWalker, METHODS };

export const ENCODING = {
  machine,
  settingsFor,
  BlockEncoder,
  FrameWriter,
  GrowingOutput,
};
