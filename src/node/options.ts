// One object holds both Huffle's options and those of Node's streams.

import type { TransformOptions } from "node:stream";
import { HuffleError } from "../errors.js";
import { copyOptions } from "../options.js";

/** Those that would replace a method, such as `transform` and Node's own `flush`, are left out. */
const NAMES = [
  "allowHalfOpen",
  "autoDestroy",
  "defaultEncoding",
  "emitClose",
  "encoding",
  "highWaterMark",
  "objectMode",
  "readableHighWaterMark",
  "readableObjectMode",
  "signal",
  "writableHighWaterMark",
  "writableObjectMode",
] as const;

/** The options that go to Node's `Transform`. */
export type NodeStreamOptions = Pick<TransformOptions, (typeof NAMES)[number]>;

/** Makes a stream from the two kinds of option. Unknown names are left for Huffle to refuse. */
export function withOptions<Options, Stream>(
  options: Options,
  create: (ours: Options, nodes: NodeStreamOptions) => Stream,
): Stream {
  if (typeof options !== "object" || !options || Array.isArray(options)) return create(options, {});
  const nodes: Record<string, unknown> = {};
  const withoutNodes: Record<string, undefined> = {};
  for (const name of NAMES) {
    if (name in options)
      [nodes[name], withoutNodes[name]] = [(options as NodeStreamOptions)[name], undefined];
  }
  try {
    return create(copyOptions(options, withoutNodes), nodes);
  } catch (cause) {
    if (cause instanceof HuffleError) throw cause;
    throw new HuffleError("invalid-argument", (cause as Error).message, { cause });
  }
}
