import {
  CONTEXT,
  HEADER_ITEM,
  INCOMPLETE,
  LATEST_VERSION,
  MAGIC,
  MAGIC_SIZE,
  STATIC,
} from "../../src/contract/constants";
import {
  BAD_NUMBER,
  FOREIGN_FORMAT,
  LATER_FRAME,
  METHOD_LEFT_OUT,
  NOT_A_FRAME,
  OK,
  RESERVED_IN_HEADER,
} from "../../src/contract/reasons";
import { get } from "../bits/access";
import { FieldReader, putFixed, putVarint, varintSize } from "../bits/fields";
import {
  checkParameter,
  firstVersionOf,
  Format,
  INDEX_VERSION,
  LAST_ELEMENT,
} from "../methods/format";
import { fail } from "../results";

/** Two bits, so that no single flipped bit can turn the checksums off. */
const NO_CHECKSUMS: u32 = 0b01;
const CHECKSUMS: u32 = 0b10;
const INDEXED: u32 = 0b100;

/** Enough of a foreign file to name its format. */
export const SIGNATURE_SIZE: u32 = 4;

/** Formats that people are likely to bring by mistake, in the order of their sentence: a size, and so many first bytes. */
const FOREIGN: usize = memory.data<u32>([
  2, 0x8b1f, 4, 0xfd2fb528, 2, 0x4b50, 4, 0x587a37fd, 3, 0x685a42,
]);
const FOREIGN_FORMATS: u32 = 5;

export function headerLength(format: Format): u32 {
  return MAGIC_SIZE + 2 + (format.hasParameter ? varintSize(format.parameter) : 0);
}

export function putHeader(at: usize, format: Format): usize {
  const flags = (format.hasIndex ? INDEXED : 0) | (format.hasChecksums ? CHECKSUMS : NO_CHECKSUMS);
  at = putFixed(at, MAGIC, MAGIC_SIZE);
  store<u8>(at++, (format.version << 4) | flags);
  store<u8>(at++, (format.method << 4) | format.element);
  return format.hasParameter ? putVarint(at, format.parameter) : at;
}

/** Whether the first `size` bytes at `at` are the low bytes of `value`. */
function startsWith(at: usize, size: u32, value: u32): bool {
  for (; size > 0; size--, value >>= 8) if (load<u8>(at++) != <u8>value) return false;
  return true;
}

/** Whether the bytes match the magic, as far as they go. */
export function beginsLikeFrame(at: usize, size: u32): bool {
  return startsWith(at, min(size, MAGIC_SIZE), MAGIC);
}

/** The reason for input that does not begin like a frame. */
export function notHuffle(at: usize, size: u32): i32 {
  for (let format: u32 = 0; format < FOREIGN_FORMATS; format++) {
    const length = get<u32>(FOREIGN, 2 * format);
    if (size >= length && startsWith(at, length, get<u32>(FOREIGN, 2 * format + 1)))
      return fail(FOREIGN_FORMAT, format);
  }
  return NOT_A_FRAME;
}

/** Reads a header that begins like a frame. Returns HEADER_ITEM, INCOMPLETE or a reason. */
export function readHeader(input: FieldReader, format: Format, isBasic: bool): i32 {
  input.at += MAGIC_SIZE;
  const flags = input.byte();
  if (input.overran) return INCOMPLETE;
  const version = (format.version = flags >> 4);
  if (version < 1 || version > LATEST_VERSION) return fail(LATER_FRAME, version, LATEST_VERSION);
  const kinds = input.byte();
  const method = (format.method = kinds >> 4);
  format.element = kinds & 15;
  if (isBasic && method > STATIC) return METHOD_LEFT_OUT;
  format.parameter = format.hasParameter ? input.varint() : 0;
  if (input.isMalformed) return BAD_NUMBER;
  if (input.overran) return INCOMPLETE;

  format.hasIndex = version >= INDEX_VERSION && (flags & INDEXED) != 0;
  const checks = flags & (format.hasIndex ? 15 - INDEXED : 15);
  format.hasChecksums = checks == CHECKSUMS;
  const isKnown =
    method <= CONTEXT && firstVersionOf(method) <= version && format.element <= LAST_ELEMENT;
  if (
    !isKnown ||
    (format.hasTree && format.width > sizeof<u32>()) ||
    (checks != CHECKSUMS && checks != NO_CHECKSUMS)
  )
    return RESERVED_IN_HEADER;
  const status = checkParameter(format);
  return status == OK ? HEADER_ITEM : status;
}
