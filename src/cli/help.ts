import { fs } from "./builtins.js";
import { type Flag, FLAG_GROUPS } from "./flags.js";

const WIDTH = 80;
const INDENT = 27;

const USAGE = `Usage: huffle [OPTION]... [FILE]...
       huffle bench [OPTION]... FILE...
       huffle train [OPTION]... [FILE]... -o DICT

Compresses each FILE to FILE.hfl, and keeps FILE. With no FILE, or with -, reads
standard input and writes standard output. After --, every word is a FILE.
huffle bench compares the size and speed of the methods on your own data.
huffle train makes a dictionary from sample messages, one on each line or, with
--whole, one in each file.`;

const EXAMPLES = `A number N may end in K, M or G, which are powers of 1024.
For auto, the header of a NumPy .npy file stands in for --element and --shape.

Examples:
  huffle notes.txt                            write notes.txt.hfl
  huffle -d notes.txt.hfl                     restore notes.txt
  huffle --element i16 --channels 2 song.pcm  compress 16-bit stereo samples
  huffle --shape 500x500x4 photo.rgba         compress rows of RGBA pixels
  tar c logs | huffle -3 -o logs.tar.hfl      compress a folder
  huffle -dc log.hfl | grep error             read without restoring
  huffle -T0 --index data.bin                 use every core, and add an index
  huffle -d --range 1M:2M data.bin.hfl        read one megabyte of it
  huffle --salvage broken.hfl -o rescued      recover from damage
  huffle bench --element f32 weights.bin      find the best method
  huffle train events.jsonl -o events.dict    make a dictionary
  huffle train --whole -r docs -o docs.dict   make one from whole files
  huffle -D events.dict event.json            compress a small file with it

The exit status is 0 on success, 1 if a file failed, and 2 on misuse.`;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function linesFor({ names, value = "", help }: Flag): string[] {
  // Long names line up, with or without a short one in front.
  const margin = " ".repeat(names[0]!.startsWith("--") ? 6 : 2);
  const synopsis = `${margin}${names.join(", ")} ${value}`;
  return wrap(help, WIDTH - INDENT).map((line, i) => (i ? "" : synopsis).padEnd(INDENT) + line);
}

export function helpLines(): string[] {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) =>
    [`${title}:`, ...flags.flatMap(linesFor)].join("\n"),
  );
  return [USAGE, ...groups, EXAMPLES].join("\n\n").split("\n");
}

export function versionLine(): string {
  // This runs as build/dist/cli.js.
  const manifest = fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return `huffle ${(JSON.parse(manifest) as { version: string }).version}`;
}
