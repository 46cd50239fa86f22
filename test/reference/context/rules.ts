// The numbers of the model that "Format 3" changes.

export interface Rules {
  readonly version: 2 | 3;
  /** The longest distance. */
  readonly reach: number;
  /** An entry holds its position modulo 2^k, and the low 24 - k bits of its byte. */
  readonly k: number;
  /** A tree is settled once its total is so many times the number of its symbols. */
  readonly settling: number;
  /** Step 4 reads a value below this. */
  readonly values: number;
  /** What each byte of a match scores in a stored block. */
  readonly byteScore: number;
}

export const FORMAT_2: Rules = {
  version: 2,
  reach: 57_344,
  k: 16,
  settling: 5,
  values: 280,
  byteScore: 3,
};

export function format3(reach: number): Rules {
  let k = 16;
  while (2 ** k < reach) k++;
  return { version: 3, reach, k, settling: 3, values: 287, byteScore: 4 };
}

/** The bits of a byte that an entry keeps. */
export const lowBits = (byte: number, { k }: Rules): number => byte % 2 ** (24 - k);
