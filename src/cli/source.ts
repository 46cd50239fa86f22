import { GrowingOutput } from "../engine/output.js";
import { fs } from "./builtins.js";
import { Channel, isSameFile, STDIN } from "./channel.js";
import { blame, blameOpen, Failure } from "./failure.js";
import { Progress } from "./progress.js";
import { type Request, STANDARD } from "./request.js";

/** Large enough that system calls cost little, and small enough to stay in the cache. */
const READ_SIZE = 2 ** 20;

/** Sources are read one at a time, so they share a buffer. */
let buffer: Uint8Array | undefined;

/** One input: a file, or standard input. */
export class Source {
  /** Undefined for standard input. */
  readonly path: string | undefined;
  readonly channel: Channel;
  readonly progress: Progress;

  constructor(channel: Channel, path: string | undefined, { verbosity }: Request) {
    this.path = path;
    this.channel = channel;
    this.progress = new Progress(channel, verbosity !== "quiet");
  }

  get name(): string {
    return this.channel.name;
  }

  /** Each chunk is good until the next is asked for. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    buffer ??= new Uint8Array(READ_SIZE);
    try {
      for (let count; (count = await this.channel.read(buffer)) > 0;) {
        this.progress.update();
        yield buffer.subarray(0, count);
      }
    } finally {
      this.progress.erase();
    }
  }

  /** The same, for use only before any signal is caught. */
  *chunksBlocking(): Generator<Uint8Array> {
    buffer ??= new Uint8Array(READ_SIZE);
    try {
      for (let count; (count = this.channel.readBlocking(buffer)) > 0;) {
        this.progress.update();
        yield buffer.subarray(0, count);
      }
    } finally {
      this.progress.erase();
    }
  }

  /** The whole input, or its first `limit` bytes. */
  async bytes(limit = Infinity): Promise<Uint8Array> {
    const all = new GrowingOutput();
    all.reserve(Math.min(Number(this.channel.stats.size), limit));
    for await (const chunk of this.chunks()) {
      all.append(chunk.subarray(0, limit - all.at));
      if (all.at === limit) break;
    }
    return all.filled;
  }

  /** Removes the file, but never a link, pipe or device. Returns whether it did. */
  remove(path: string): boolean {
    const before = this.channel.stats;
    const now = fs.lstatSync(path, { bigint: true });
    if (!now.isFile()) return false;
    if (!isSameFile(now, before) || now.size !== before.size || now.mtimeNs !== before.mtimeNs)
      throw new Failure(path, "not removed, because it changed while it was being read");
    fs.unlinkSync(path);
    return true;
  }
}

/** What an action does with one input. */
export type Work = (source: Source, request: Request) => Promise<void>;

export function readFlags({ recursive }: Request): number {
  const { O_RDONLY, O_NOFOLLOW } = fs.constants;
  // The walk saw no link here, but one may have taken the file's place since.
  return recursive ? O_RDONLY | O_NOFOLLOW : O_RDONLY;
}

export function refuseIfFolder({ name, stats }: Channel): void {
  if (!stats.isDirectory()) return;
  throw new Failure(
    name,
    "is a directory; use -r for each file in it, or pack it first, as in tar c DIR | huffle",
  );
}

async function openFile(path: string, request: Request): Promise<Channel> {
  try {
    return await Channel.open(path, readFlags(request));
  } catch (error) {
    throw blameOpen(path, error);
  }
}

/** Opens `file` for the time that `work` takes, and blames it for any error not yet explained. */
export async function withSource(file: string, request: Request, work: Work): Promise<void> {
  const path = file === STANDARD ? undefined : file;
  const channel = path === undefined ? new Channel(STDIN, "stdin") : await openFile(path, request);
  try {
    refuseIfFolder(channel);
    await work(new Source(channel, path, request), request);
  } catch (error) {
    throw blame(channel.name, error);
  } finally {
    channel.close();
  }
}
