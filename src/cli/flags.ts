// Every flag, once: the parser and --help both work from this table. A released flag stays.

import { MAX_LEVEL } from "../contract/constants.js";
import { ELEMENTS, METHOD_NAMES } from "../contract/names.js";
import { describe } from "../errors.js";
import type { CompressOptions } from "../options.js";
import type { Range } from "../salvage/index.js";
import { Misuse } from "./failure.js";
import { parseSize } from "./units.js";
import { dimensions, range, size, threads } from "./values.js";

export type Action = "compress" | "decompress" | "test" | "list" | "salvage" | "bench" | "train";

/** What the flags have asked for. Of two flags that set the same thing, the later wins. */
export interface Choices {
  decompress?: true;
  test?: true;
  list?: true;
  salvage?: true;
  help?: true;
  version?: true;
  stdout?: true;
  output?: string;
  force?: true;
  recursive?: true;
  remove?: boolean;
  verbosity?: "quiet" | "verbose";
  maxOutputSize?: number;
  range?: Range;
  /** 0 stands for every core. */
  threads?: number;
  dictionaryPath?: string;
  maxSize?: number;
  whole?: true;
  /** For the library, which checks them. */
  options?: Partial<Record<keyof CompressOptions, unknown>>;
}

export interface Flag {
  /** Its spellings, the short one first. */
  readonly names: readonly string[];
  /** What --help calls its value, if it takes one. */
  readonly value?: string;
  /** Whether it takes a value after `=`, though it needs none. */
  readonly mayTakeValue?: true;
  readonly help: string;
  /** The actions that it makes sense with, if not all. */
  readonly only?: readonly Action[];
  readonly sets: Choices | ((value: string, name: string) => Choices);
}

const WRITERS: Action[] = ["compress", "decompress", "salvage"];
const DECODERS: Action[] = ["decompress", "test", "salvage"];

/** Scripts written for gzip and zstd ask for their best with levels that are above ours. */
function levelChoices(value: string): Choices {
  const level = /^\d+$/.test(value) ? Math.min(Number(value), MAX_LEVEL) : parseSize(value);
  return { options: { level: level ?? value } };
}

const ACTION_FLAGS: Flag[] = [
  {
    names: ["-d", "--decompress"],
    help: "restore FILE.hfl to FILE",
    only: [...DECODERS, "list"],
    sets: { decompress: true },
  },
  {
    names: ["-t", "--test"],
    help: "decode and verify, but write nothing",
    only: ["test"],
    sets: { test: true },
  },
  {
    names: ["-l", "--list"],
    help: "show sizes and method without decoding; with -v, each frame and its format",
    only: ["list"],
    sets: { list: true },
  },
  {
    names: ["--salvage"],
    help: "restore what a damaged file still holds, and report the rest",
    only: ["salvage"],
    sets: { salvage: true },
  },
  { names: ["-h", "--help"], help: "show this page", sets: { help: true } },
  { names: ["-V", "--version"], help: "show the version", sets: { version: true } },
];

const OUTPUT_FLAGS: Flag[] = [
  {
    names: ["-c", "--stdout"],
    help: "write to standard output",
    only: [...WRITERS, "train"],
    sets: { stdout: true },
  },
  {
    names: ["-o", "--output"],
    value: "FILE",
    help: "write to FILE",
    only: [...WRITERS, "train"],
    sets: (output) => ({ output }),
  },
  {
    names: ["-f", "--force"],
    help: "overwrite files, and write binary data to a terminal; with -dc, copy what is not compressed",
    sets: { force: true },
  },
  {
    names: ["-r", "--recursive"],
    help: "do each file in the folders named, following no link",
    only: [...WRITERS, "test", "list", "train"],
    sets: { recursive: true },
  },
  {
    names: ["-n", "--no-name"],
    help: "store no name or time, which a frame never holds",
    sets: {},
  },
  { names: ["-k", "--keep"], help: "keep the source (the default)", sets: { remove: false } },
  {
    names: ["--rm"],
    help: "remove the source once the output is safely on disk",
    only: WRITERS,
    sets: { remove: true },
  },
  {
    names: ["--max-output-size"],
    value: "N",
    help: "refuse to decode more than N bytes from a file",
    only: DECODERS,
    sets: (value, name) => ({ maxOutputSize: size(value, name) }),
  },
  {
    names: ["--range"],
    value: "START:END",
    help: "with -d, write only the bytes from START up to END, to standard output or -o",
    only: ["decompress"],
    sets: (value, name) => ({ range: range(value, name) }),
  },
  { names: ["-q", "--quiet"], help: "print only errors", sets: { verbosity: "quiet" } },
  {
    names: ["-v", "--verbose"],
    help: "print the sizes and speed for each file",
    sets: { verbosity: "verbose" },
  },
];

// These go with decoding too, because `tar -I "huffle -3"` decompresses with `huffle -3 -d`.
const COMPRESSION_FLAGS: Flag[] = [
  {
    names: ["--method"],
    value: "NAME",
    help: `${METHOD_NAMES.join(", ")}; the default is auto`,
    sets: (method) => ({ options: { method } }),
  },
  {
    names: ["--element"],
    value: "TYPE",
    help: `what the file is an array of, little-endian: ${ELEMENTS.join(", ")}`,
    sets: (element) => ({ options: { element } }),
  },
  {
    names: ["--channels"],
    value: "N",
    help: "auto: how many series are interleaved",
    sets: (value, name) => ({ options: { channels: size(value, name) } }),
  },
  {
    names: ["--shape"],
    value: "DIMS",
    help: "auto: the array's dimensions in C order, as in 500x500x4; a last one of up to 16 is channels",
    sets: (value, name) => ({ options: { shape: dimensions(value, name) } }),
  },
  {
    names: ["--level"],
    value: "N",
    help: "auto: 1 (the default) is fastest, 3 is smallest",
    sets: levelChoices,
  },
  {
    names: ["-1", "-2", "-3"],
    help: "the same as --level 1, 2 and 3; -4 and up mean -3",
    sets: (_, name) => levelChoices(name.slice(1)),
  },
  {
    names: ["--fast"],
    // In zstd, --fast=N is faster still.
    mayTakeValue: true,
    help: "the same as -1",
    sets: (value, name) => {
      if (value) size(value, name);
      return { options: { level: 1 } };
    },
  },
  { names: ["--best"], help: "the same as -3", sets: { options: { level: MAX_LEVEL } } },
  {
    names: ["--window"],
    value: "N",
    help: "mplus: how many recent symbols the model counts, or auto",
    sets: (value) => ({ options: { window: parseSize(value) ?? value } }),
  },
  {
    names: ["--interval"],
    value: "N",
    help: "blockwise: symbols between rebuilds of the code",
    sets: (value, name) => ({ options: { interval: size(value, name) } }),
  },
  {
    names: ["--rescale"],
    help: "blockwise: halve the counts at each rebuild (the default)",
    sets: { options: { rescale: true } },
  },
  {
    names: ["--no-rescale"],
    help: "blockwise: keep the counts",
    sets: { options: { rescale: false } },
  },
  {
    names: ["--restart"],
    value: "N",
    help: "all but static: the most bytes between resets of the model, which bounds how far damage spreads",
    sets: (value, name) => ({ options: { restart: size(value, name) } }),
  },
  {
    names: ["--checksum"],
    help: "give each block a checksum (the default)",
    sets: { options: { checksum: true } },
  },
  {
    names: ["--no-checksum"],
    help: "leave the checksums out",
    sets: { options: { checksum: false } },
  },
  {
    names: ["--index"],
    help: "end with an index, so that --range finds its bytes at once",
    sets: { options: { index: true } },
  },
  {
    names: ["--format"],
    value: "N",
    help: "the latest format to write: 3, or for earlier releases 2 or 1",
    sets: (value, name) => {
      if (/^[123]$/.test(value)) return { options: { format: Number(value) } };
      throw new Misuse(`${name} takes 1, 2 or 3, not ${describe(value)}`);
    },
  },
  {
    names: ["-T", "--threads"],
    value: "N",
    help: "compress on N threads, to the same bytes; -T0 uses every core",
    only: ["compress", ...DECODERS, "list"],
    sets: (value, name) => ({ threads: threads(value, name) }),
  },
];

const DICTIONARY_FLAGS: Flag[] = [
  {
    names: ["-D", "--dictionary"],
    value: "FILE",
    help: "compress by the method context, or decode, with this dictionary",
    only: ["compress", ...DECODERS, "list", "bench"],
    sets: (dictionaryPath) => ({ dictionaryPath }),
  },
  {
    names: ["--max-size"],
    value: "N",
    help: "huffle train: the most bytes that the dictionary may take; the default is 32K",
    only: ["train"],
    sets: (value, name) => ({ maxSize: size(value, name) }),
  },
  {
    names: ["--whole"],
    help: "huffle train: take each file as one message, as it is",
    only: ["train"],
    sets: { whole: true },
  },
];

export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Actions: ACTION_FLAGS,
  Output: OUTPUT_FLAGS,
  Compression: COMPRESSION_FLAGS,
  Dictionaries: DICTIONARY_FLAGS,
};

export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();
