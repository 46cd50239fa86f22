import { after } from "../memory";
import { Table, TABLE_SIZE } from "../steps/table";

/** What is known of a run's elements. It is part of the model, and the run's table follows it. */
@unmanaged
export class Hints {
  version: u32;
  level: u32;
  /** The caller's: bytes an element, or 0 for plain bytes; their kind; and channels, or 0 if not given. */
  width: u32;
  kind: u32;
  channels: u32;
  /** The elements in a row and in a slice, or 0. */
  row: u32;
  slice: u32;
  /** Whether those come from a shape, whose last dimension is only taken for channels. */
  hasShape: bool;
  /** Whether that is yet to be tested on a block that tells. */
  isInDoubt: bool;
  /** The last record size found, or 0, and the layout that suited it best. */
  lastRecord: u32;
  lastWidth: u32;
  lastChannels: u32;
  /** The steps that have won in this run. */
  lastSteps: u32;
  /** The last block's row, and its cost for a whole block's worth of bytes. */
  lastRow: u32;
  lastRate: u32;
  /** Counts the blocks between those that try all steps. */
  sinceTrial: u32;
  /** Above level 1: the blocks since a row was looked for. */
  sinceRowSearch: u32;


  @inline
  get kept(): Table {
    return changetype<Table>(after(this));
  }

  /** Takes the elements to have this layout, and forgets what was found with another. */
  reshape(channels: u32, row: u32, slice: u32): void {
    this.channels = channels;
    this.row = row;
    this.slice = slice;
    this.startRun();
  }

  /** Forgets all but what the caller said. */
  startRun(): void {
    this.lastRecord = this.lastSteps = this.lastRow = this.lastRate = 0;
    this.sinceTrial = TRIAL_PERIOD;
    this.sinceRowSearch = ROW_SEARCH_PERIOD;
    this.kept.count = this.kept.width = 0;
  }
}

export const HINTS_SIZE: u32 = offsetof<Hints>() + TABLE_SIZE;

/** At level 1, a block tries only the steps that have won before, but for one in so many. */
export const TRIAL_PERIOD: u32 = 8;

/** A row that has been found is taken to hold for so many blocks. */
export const ROW_SEARCH_PERIOD: u32 = 8;
