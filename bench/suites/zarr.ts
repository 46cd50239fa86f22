// zarrita in Chromium, on the stores that Python wrote of the samples.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { raceIn } from "../hosts.js";
import { type Sample, speedUps } from "../measure.js";
import { figure, fileName, printTable } from "../report.js";
import { geometricMean, median } from "../statistics.js";
import { STORE_CODECS } from "../stores.js";

function filesUnder(root: string, folder: string): Sample[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .map((path) => join(folder, path))
    .filter((path) => statSync(join(root, path)).isFile())
    .map((path) => ({
      name: `/${path.replaceAll(sep, "/")}`,
      bytes: new Uint8Array(readFileSync(join(root, path))),
    }));
}

export async function compareStores(samples: Sample[], root: string): Promise<void> {
  const names = samples.map(fileName);
  const files = STORE_CODECS.flatMap((codec) =>
    names.flatMap((name) => filesUnder(root, join(codec, name))),
  );
  const [host, results] = (await raceIn(["chromium"], "raceStores", files))[0]!;
  const gains = names.map((_, i) => {
    const [ours, ...peers] = results.slice(i * STORE_CODECS.length, (i + 1) * STORE_CODECS.length);
    return peers.map((peer) => median(speedUps(ours!, peer, "decode")));
  });
  const peers = STORE_CODECS.slice(1);
  const cells = (values: number[]): string[] => values.map((gain) => `${figure(gain, 2)}×`);
  printTable(
    `How many times as fast zarrita reads Huffle's stores in ${host}`,
    ["Array", ...peers.map((peer) => `Against ${peer}`)],
    [
      ...names.map((name, i) => [name, ...cells(gains[i]!)]),
      ["Geometric mean", ...cells(peers.map((_, p) => geometricMean(gains.map((row) => row[p]!))))],
    ],
  );
}
