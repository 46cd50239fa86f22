// What a model has gone through, so that a test can tell which rules its input has reached.

/** A literal or a match, as a payload has it. */
export interface PayloadSymbol {
  /** The bytes that it stands for. */
  readonly length: number;
  /** How far back they were copied from, or 0 for a literal. */
  readonly distance: number;
  readonly bits: number;
}

export class Events {
  halvings = 0;
  enlargements = 0;
  reclaims = 0;
  /** Trees that were used, and that a reclaim dropped for lack of room. */
  overflows = 0;
  /** Trees that a slot lost to another tag. */
  evictions = 0;
  /** Matches from an entry that was filed before the position last passed a multiple of 2^16. */
  wraps = 0;
  /** Values that were added to a tree that had them. */
  duplicates = 0;
  /** Is shown each symbol of a payload. A stored block has none. */
  onSymbol?: (symbol: PayloadSymbol) => void;
}
