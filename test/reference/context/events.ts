// What a model has gone through, so that a test can tell which rules its input has reached.

/** A literal, a match or a run, as a payload has it. */
export interface PayloadSymbol {
  /** The bytes that it stands for. */
  readonly length: number;
  /** How far back they were copied from, or 0 for a literal or a run. */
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
  /** Matches from an entry that was filed before the position last passed a multiple of 2^k. */
  wraps = 0;
  /** Values that were added to a tree that had them. */
  duplicates = 0;
  /** Far matches that give a new far distance, by the value 280. */
  farMatches = 0;
  /** Far matches at the far distance, by the value 281. */
  farRepeats = 0;
  /** Far matches that copy from before their block. */
  farAcrossBlocks = 0;
  /** Far matches that are longer than an entry can say. */
  longMatches = 0;
  /** The longest distance of any match. */
  longestDistance = 0;
  /** Runs of digits in payloads. */
  runs = 0;
  /** Runs of digits that stored blocks chose. */
  storedRuns = 0;
  /** Matches that stored blocks chose. */
  storedMatches = 0;
  keptBytes = 0;
  ignoredBytes = 0;
  /** Entries of a dictionary's model, not all zeros, that format 3 gave a new position. */
  movedEntries = 0;
  /** Entries of a dictionary's model that format 3 made all zeros. */
  clearedEntries = 0;
  /** Is shown each symbol of a payload. A stored block has none. */
  onSymbol?: (symbol: PayloadSymbol) => void;
  /** Is told the length of each block that is stored, and of all bytes that pass the model by. */
  onStored?: (length: number) => void;
}
