// The parts of zarrita that a codec meets. They are declared here so that nothing depends on it.

/** A typed array, or one of zarrita's own arrays of booleans and strings. */
export interface Elements {
  buffer: ArrayBufferLike;
  byteOffset: number;
  byteLength: number;
}

export interface Chunk {
  data: Elements;
  shape: number[];
  stride: number[];
}

export interface CodecMetadata {
  name: string;
  configuration?: { endian?: unknown } | undefined;
}

export interface ChunkMetadata {
  dataType: string;
  shape: number[];
  codecs: CodecMetadata[];
}

export interface Codec<Decoded> {
  kind: string;
  encode(decoded: Decoded): Promise<Uint8Array>;
  decode(bytes: Uint8Array): Decoded;
}

export interface CodecClass<Decoded> {
  fromConfig(configuration: unknown, metadata: ChunkMetadata): Codec<Decoded>;
}

/** zarrita's `registry`. */
export interface Registry {
  get(name: string): (() => Promise<unknown>) | undefined;
  set(name: string, load: () => Promise<never>): unknown;
}
