import { methodWithId } from "#decoders";
import { ELEMENTS, widthOf } from "../elements.js";
import { corrupt, HuffleError } from "../errors.js";
import { type Format, INDEX_VERSION } from "../methods/method.js";
import { type FieldReader, type FieldWriter, varintSize } from "../fields.js";

export const MAGIC = [0x89, 0x48, 0x46] as const;

/** The latest version of the format. This release reads it and all before it. */
const LATEST_VERSION = 2;

/** Two bits, so that no single flipped bit can turn the checksums off. */
const NO_CHECKSUMS = 0b01;
const CHECKSUMS = 0b10;
const INDEXED = 0b100;

/** Formats that people are likely to bring by mistake, by their first bytes read as one number. */
const FOREIGN: readonly (readonly [name: string, size: number, magic: number])[] = [
  ["gzip", 2, 0x8b1f],
  ["zstd", 4, 0xfd2fb528],
  ["zip", 2, 0x4b50],
  ["xz", 4, 0x587a37fd],
  ["bzip2", 3, 0x685a42],
];

export function headerLength({ method, parameter }: Format): number {
  return MAGIC.length + 2 + (method.parameter ? varintSize(parameter) : 0);
}

export function writeHeader(
  out: FieldWriter,
  { version, method, element, checksum, index, parameter }: Format,
): void {
  for (const byte of MAGIC) out.fixed(byte, 1);
  out.fixed((version << 4) | (index ? INDEXED : 0) | (checksum ? CHECKSUMS : NO_CHECKSUMS), 1);
  out.fixed((method.id << 4) | (element ? ELEMENTS.indexOf(element) + 1 : 0), 1);
  if (method.parameter) out.varint(parameter);
}

/** Whether the bytes at `at` match the magic, as far as they go. */
export function beginsLikeFrame(bytes: Uint8Array, at: number): boolean {
  return MAGIC.every((byte, i) => (bytes[at + i] ?? byte) === byte);
}

/** The error for input that does not begin like a frame. */
export function notHuffle(bytes: Uint8Array): HuffleError {
  const startsWith = (size: number, magic: number): boolean =>
    bytes.length >= size &&
    bytes.subarray(0, size).every((byte, i) => byte === ((magic >>> (8 * i)) & 255));
  const name = FOREIGN.find(([, size, magic]) => startsWith(size, magic))?.[0];
  return new HuffleError(
    "not-huffle",
    name
      ? `this is ${name} data, not Huffle; open it with a ${name} tool`
      : "this is not Huffle data; check that it is whole and not encoded as text",
  );
}

/** Reads a header that begins like a frame. Undefined if the bytes end first. */
export function readHeader(input: FieldReader): Format | undefined {
  input.at += MAGIC.length;
  const flags = input.fixed(1);
  if (input.overran) return undefined;
  const version = flags >> 4;
  if (version < 1 || version > LATEST_VERSION) {
    throw new HuffleError(
      "unsupported-version",
      `the frame is in format ${version} and this release reads up to format ${LATEST_VERSION}; upgrade Huffle`,
    );
  }
  const kinds = input.fixed(1);
  const method = methodWithId(kinds >> 4);
  const element = ELEMENTS[(kinds & 15) - 1];
  const parameter = method?.parameter ? input.varint() : 0;
  if (input.at > input.bytes.length) return undefined;

  const index = version >= INDEX_VERSION && (flags & INDEXED) > 0;
  const check = flags & (index ? 15 - INDEXED : 15);
  const elementFits = element ? !method?.tree || widthOf(element) <= 4 : (kinds & 15) === 0;
  if (
    !method ||
    method.version > version ||
    !elementFits ||
    (check !== CHECKSUMS && check !== NO_CHECKSUMS)
  ) {
    throw corrupt("a frame's header holds a reserved value");
  }
  method.parameter?.toOptions(parameter);
  return { version, method, element, checksum: check === CHECKSUMS, index, parameter };
}
