// Arrays in chunks that are compressed alone, as stores keep them. Buffers are reused, and all have checksums.

import { hasCommit, LAST_RELEASE, loadRelease } from "../../test/frozen/releases.js";
import { type Entrant, speed, race, type Sample, speedUps, WAYS } from "../measure.js";
import { nativeZstd } from "../native/peers.js";
import { type Huffle, oursInto } from "../ours.js";
import { wasm } from "../packages.js";
import { figure, printTable, ratio } from "../report.js";
import { piecesOf } from "../samples.js";
import { sum } from "../statistics.js";

const CHUNK_SIZES = [2 ** 12, 2 ** 14, 2 ** 16];

function inChunks(huffle: Huffle, name: string, size: number): Entrant {
  const { prepare } = oursInto(huffle, name, {});
  return { name, prepare: (samples) => prepare(samples.flatMap((each) => piecesOf(each, size))) };
}

/** `seconds` is the time that each size is given. */
export async function compareChunks(samples: Sample[], seconds = 10): Promise<void> {
  const natives = [nativeZstd(), nativeZstd(true)].filter((zstd) => zstd !== undefined);
  const last = hasCommit(LAST_RELEASE) ? (await loadRelease(LAST_RELEASE))[0][1] : undefined;
  const rows = [];
  for (const size of CHUNK_SIZES) {
    const entrants = [
      inChunks(wasm, "auto, level 1", size),
      ...natives.map((zstd) => zstd(3, size)),
      ...(last ? [inChunks(last, "The last release", size)] : []),
    ];
    const [ours, ...peers] = await race(entrants, samples, seconds);
    rows.push(
      ...peers.map((peer) => [
        `${size / 1024} KiB`,
        peer.name,
        figure(sum(ours!.packedSizes) / sum(peer.packedSizes), 3),
        ...WAYS.map((way) => ratio(speedUps(ours!, peer, way))),
        ...WAYS.map((way) => figure(speed(ours!, samples, way))),
      ]),
    );
  }
  printTable(
    "Level 1 in chunks: its bytes and speed as multiples of each peer's",
    ["Chunk", "Peer", "Bytes", "Encode", "Decode", "Huffle encodes, MB/s", "Decodes, MB/s"],
    rows,
    2,
  );
}
