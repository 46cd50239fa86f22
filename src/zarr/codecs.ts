// The two codecs, as zarrita calls them.

import { HuffleError } from "#reader";
import { decodeChunk, encodeChunk, settingsOf } from "./chunk.js";
import { layoutOf, sizeOf } from "./layout.js";
import type { Chunk, ChunkMetadata, CodecClass } from "./types.js";

/** zarrita puts this before the id of a Zarr 2 compressor or filter. */
export const COMPRESSOR = "numcodecs.huffle";
export const SERIALIZER = "huffle";

/** The codecs after which the metadata still gives the size of a chunk. */
const SIZED = ["transpose", "bytes", "scale_offset", "cast_value", "numcodecs.shuffle"];

function chunkSize({ dataType, shape }: ChunkMetadata): number | undefined {
  const size = sizeOf(dataType);
  return size && shape.reduce((product, length) => product * length, size);
}

/** zarrita transposes a chunk's data and strides, and leaves its shape. */
function shapeInMemory({ shape, stride }: Chunk): number[] {
  return shape
    .map((length, i) => ({ length, step: stride[i] ?? 0 }))
    .sort((a, b) => b.step - a.step)
    .map(({ length }) => length);
}

/** From arrays to bytes, for Zarr 3. zarrita's codec `bytes` makes the arrays. */
export function serializer(plain: CodecClass<Chunk>): CodecClass<Chunk> {
  return {
    fromConfig(configuration, metadata) {
      const settings = settingsOf(configuration);
      const size = chunkSize(metadata);
      if (size === undefined) {
        throw new HuffleError(
          "invalid-argument",
          `the codec takes types of fixed size, not ${JSON.stringify(metadata.dataType.slice(0, 40))}; ` +
            "leave this array to another serializer, such as vlen-utf8",
        );
      }
      const arrays = plain.fromConfig({ endian: "little" }, metadata);
      return {
        kind: "array_to_bytes",
        encode(chunk) {
          const { buffer, byteOffset, byteLength } = chunk.data;
          const layout = layoutOf(metadata.dataType, shapeInMemory(chunk));
          return encodeChunk(new Uint8Array(buffer, byteOffset, byteLength), {
            ...settings,
            ...layout,
          });
        },
        decode: (packed) => arrays.decode(decodeChunk(packed, size)),
      };
    },
  };
}

/** From bytes to bytes, for Zarr 2, where the array's own order and byte order hold. */
export const compressor: CodecClass<Uint8Array> = {
  fromConfig(configuration, metadata) {
    const settings = settingsOf(configuration);
    const { codecs, dataType, shape } = metadata;
    const before = codecs.slice(
      0,
      codecs.findIndex(({ name }) => name === COMPRESSOR),
    );
    const size = before.every(({ name }) => SIZED.includes(name)) ? chunkSize(metadata) : undefined;
    const isTransposed = before.some(({ name }) => name === "transpose");
    const isBigEndian = before.some((codec) => codec.configuration?.endian === "big");
    const layout = layoutOf(dataType, isTransposed ? [...shape].reverse() : shape, isBigEndian);
    return {
      kind: "bytes_to_bytes",
      encode: (bytes) =>
        encodeChunk(bytes, { ...settings, ...(bytes.length === chunkSize(metadata) && layout) }),
      decode: (packed) => decodeChunk(packed, size),
    };
  },
};
