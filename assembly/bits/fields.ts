// The two kinds of field in a frame, packet or dictionary: little-endian integers of a fixed size, and
// varints, which are unsigned LEB128 in its shortest form, below 2^53.

const VARINT_BITS: u32 = 53;

export function varintSize(value: u64): u32 {
  let size: u32 = 1;
  for (; value >= 128; value >>= 7) size++;
  return size;
}

// These write at `at`, and return the address after the field.

export function putVarint(at: usize, value: u64): usize {
  for (; value >= 128; value >>= 7) store<u8>(at++, (<u32>value) | 128);
  store<u8>(at, <u32>value);
  return at + 1;
}

export function putFixed(at: usize, value: u32, size: u32): usize {
  for (; size > 0; size--, value >>= 8) store<u8>(at++, value);
  return at;
}

/** Past its end it reads zeros and touches no memory, so a parser may read all its fields and then ask. */
@unmanaged
export class FieldReader {
  at: usize;
  end: usize;
  /** Whether a varint was too large, or not in its shortest form. */
  isMalformed: bool;

  open(at: usize, size: u32): FieldReader {
    this.at = at;
    this.end = at + size;
    this.isMalformed = false;
    return this;
  }


  @inline
  get overran(): bool {
    return this.at > this.end;
  }

  byte(): u32 {
    const at = this.at++;
    return at < this.end ? load<u8>(at) : 0;
  }

  fixed(size: u32): u32 {
    let value: u32 = 0;
    for (let i: u32 = 0; i < size; i++) value |= this.byte() << (8 * i);
    return value;
  }

  varint(): u64 {
    let value: u64 = 0;
    for (let shift: u32 = 0; shift < VARINT_BITS; shift += 7) {
      const byte = this.byte();
      value |= (<u64>(byte & 127)) << shift;
      if (byte > 127) continue;
      if (this.overran || (value >> VARINT_BITS == 0 && (byte > 0 || shift == 0))) return value;
      break;
    }
    this.isMalformed = true;
    return value;
  }
}
