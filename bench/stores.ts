// zarrita reading whole arrays from stores in memory. It runs anywhere.

import * as zarr from "zarrita";
import { type Entrant, type Sample, timePass } from "./measure.js";
import { sum } from "./statistics.js";

/** Folders that bindings/python/bench/stores.py writes. The first is Huffle's. */
export const STORE_CODECS = ["huffle", "zstd", "blosc"];

export const { registry } = zarr;

const bytesOf = ({ data }: zarr.Chunk<zarr.DataType>): Uint8Array =>
  new Uint8Array((data as Uint8Array).buffer);

/** Each reads the array called `name` by one codec. A file's name is its key. */
export function readersOf(name: string, files: Sample[]): Entrant[] {
  const store = new Map(files.map((file) => [file.name, file.bytes]));
  const open = (codec: string): Promise<zarr.Array<zarr.DataType>> =>
    zarr.open.v3(zarr.root(store).resolve(`${codec}/${name}`), { kind: "array" });
  return STORE_CODECS.map((codec) => ({
    name: codec,
    async prepare() {
      const array = await open(codec);
      const [ours, theirs] = [await zarr.get(array), await zarr.get(await open("zstd"))];
      const expected = bytesOf(theirs);
      if (bytesOf(ours).some((byte, i) => byte !== expected[i]))
        throw new Error(`${codec} does not restore ${name}`);
      const own = files.filter((file) => file.name.startsWith(`/${codec}/${name}/`));
      return {
        packedSizes: [sum(own.map(({ bytes }) => bytes.length))],
        time: async (way) => (way === "decode" ? timePass([() => zarr.get(array)]) : 0),
      };
    },
  }));
}
