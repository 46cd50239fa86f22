// `huffle --list`: what files hold, from their headers alone.

import { sameBytes } from "../bytes.js";
import { HEADER_ITEM } from "../contract/constants.js";
import { describeFormat, firstVersionOf, type FrameFormat } from "../frame/format.js";
import { StreamReader, type Trailer } from "../streams/reader.js";
import { checkPadding, warnOfPadding } from "./padding.js";
import { print, row } from "./print.js";
import type { Request } from "./request.js";
import type { Source } from "./source.js";
import { formatRatio } from "./units.js";

/** What one frame or several add up to. */
interface Entry {
  packedSize: number;
  size: number;
  frames: number;
  blocks: number;
  /** The method and its options, or "mixed" if the frames differ. */
  method: string;
}

const HEADINGS = ["packed", "size", "ratio", "frames", "blocks", "method", "name"];
const WIDTHS = [12, 12, 7, 6, 7, -24];

function emptyEntry(): Entry {
  return { packedSize: 0, size: 0, frames: 0, blocks: 0, method: "" };
}

function add(sum: Entry, entry: Entry): void {
  sum.method = sum.frames === 0 || sum.method === entry.method ? entry.method : "mixed";
  sum.packedSize += entry.packedSize;
  sum.size += entry.size;
  sum.frames += entry.frames;
  sum.blocks += entry.blocks;
}

/** One word, such as `mplus,u16,window=64`, so that a script can split a row at its spaces. */
function asOneWord(
  { version, method, options: all, dictionaryId: id }: FrameFormat,
  withVersion: boolean,
): string {
  const { element, index, ...others } = all;
  const options = Object.entries(others)
    .filter(([, value]) => value !== true)
    .map(([name, value]) => (value === false ? `no-${name}` : `${name}=${String(value)}`));
  if (index) options.push("index");
  // A method that has only one format tells it by its name.
  if (withVersion && version > firstVersionOf(method)) options.push(`format=${version}`);
  if (id !== undefined) options.push(`dictionary=${id.toString(16).padStart(8, "0")}`);
  return [method, ...(element ? [element] : []), ...options].join(",");
}

/** Adds up the items of each frame, and keeps nothing of a frame that has ended. */
class FrameCounter {
  private readonly reader = new StreamReader("ignore");
  private readonly withVersion: boolean;
  /** The last header, and what it says. Frames tend to be alike, and may be millions. */
  private header: Uint8Array = new Uint8Array(0);
  private method = "";
  private frame = emptyEntry();

  constructor(withVersion: boolean) {
    this.withVersion = withVersion;
  }

  /** Yields each frame that ends in the chunk. */
  *read(chunk: Uint8Array): Generator<Entry> {
    const { walker } = this.reader;
    for (const { bytes, start } of this.reader.read(chunk)) {
      const { frame } = this;
      frame.packedSize += walker.length;
      if (walker.isAtBlock) frame.blocks++;
      if (walker.kind === HEADER_ITEM)
        this.noteHeader(bytes.subarray(start, start + walker.length));
      if (walker.isOpen) continue;
      const { packedSize, blocks } = frame;
      yield { packedSize, size: walker.offset, frames: 1, blocks, method: this.method };
      this.frame = emptyEntry();
    }
    checkPadding(this.reader.trailer);
  }

  /** Throws unless the input may end here, and returns its padding. */
  finish(): Trailer {
    this.reader.finish();
    checkPadding(this.reader.trailer);
    return this.reader.trailer;
  }

  private noteHeader(header: Uint8Array): void {
    if (sameBytes(header, this.header)) return;
    this.header = Uint8Array.from(header);
    this.method = asOneWord(describeFormat(this.reader.walker.enter()), this.withVersion);
  }
}

/** A table with a row for each file, printed as they are read. */
export class Listing {
  private readonly total = emptyEntry();
  private files = 0;
  private headed = false;

  async addFile(source: Source, request: Request): Promise<void> {
    const file = emptyEntry();
    const counter = new FrameCounter(request.verbosity === "verbose");
    for await (const chunk of source.chunks()) {
      for (const frame of counter.read(chunk)) {
        add(file, frame);
        if (request.verbosity !== "verbose") continue;
        source.progress.erase();
        await this.printRow(frame, `${source.name} (frame ${file.frames})`);
      }
    }
    warnOfPadding(source, counter.finish(), request);
    await this.printRow(file, source.name);
    add(this.total, file);
    this.files++;
  }

  async finish(): Promise<void> {
    if (this.files > 1) await this.printRow(this.total, "(total)");
  }

  private async printRow(entry: Entry, name: string): Promise<void> {
    if (!this.headed) await print(row(WIDTHS, HEADINGS));
    this.headed = true;
    const { packedSize, size, frames, blocks, method } = entry;
    const ratio = formatRatio(size, packedSize);
    await print(row(WIDTHS, [packedSize, size, ratio, frames, blocks, method, name]));
  }
}
