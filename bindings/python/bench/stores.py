"""Arrays as Zarr stores in memory, by each codec: `python bench/stores.py DIR...`."""

import argparse
import math
import statistics
import warnings
from functools import partial
from pathlib import Path

import numcodecs
import numpy as np
import pcodec
import zarr
from arrays import Array, print_table, race, samples_in
from zarr.abc.buffer import Buffer
from zarr.codecs import BloscCodec
from zarr.codecs.numcodecs import PCodec

from huffle.zarr import HuffleCodec

Store = dict[str, Buffer]

CHUNK_BYTES = 256 * 1024

# Zarr warns of every codec that it takes from numcodecs.
warnings.filterwarnings("ignore", "Numcodecs codecs are not in")


class AnyPCodec(numcodecs.PCodec):
    """As it comes, it refuses elements of one byte, and the views that Zarr gives it."""

    def encode(self, buf: Array) -> bytes:
        return bytes(super().encode(np.ascontiguousarray(buf)))

    def _get_chunk_config(self) -> pcodec.ChunkConfig:
        return pcodec.ChunkConfig(enable_8_bit=True)


numcodecs.register_codec(AnyPCodec)

# For each, the name of its folder and the arguments of `create_array`.
CODINGS: dict[str, tuple[str, dict[str, object]]] = {
    "Huffle, level 1": ("huffle", {"serializer": HuffleCodec(1), "compressors": None}),
    "Huffle, level 2": ("huffle-2", {"serializer": HuffleCodec(2), "compressors": None}),
    "zstd, Zarr's default": ("zstd", {}),
    "Blosc, zstd 5, shuffle": ("blosc", {"compressors": BloscCodec(shuffle="shuffle")}),
    "pcodec, default level": ("pcodec", {"serializer": PCodec(), "compressors": None}),
}


def chunks_for(array: Array) -> tuple[int, ...]:
    """Halves the longest dimension for as long as that brings a chunk nearer to its size."""
    chunks = list(array.shape)
    while math.prod(chunks) * array.itemsize > CHUNK_BYTES * math.sqrt(2):
        longest = chunks.index(max(chunks))
        chunks[longest] = math.ceil(chunks[longest] / 2)
    return tuple(chunks)


def write(array: Array, coding: dict[str, object]) -> Store:
    store: Store = {}
    zarr.create_array(store, data=array, chunks=chunks_for(array), **coding)
    return store


def read(store: Store) -> Array:
    return zarr.open_array(store)[...]


def keep(store: Store, folder: Path) -> None:
    for key, value in store.items():
        (folder / key).parent.mkdir(parents=True, exist_ok=True)
        (folder / key).write_bytes(value.to_bytes())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder for the stores, for the suite zarr")
    arguments = parser.parse_args()
    names, codings = zip(*CODINGS.values(), strict=True)
    sizes, writing, reading = [], [], []
    for path, array, _ in samples_in(arguments.folders):
        stores = [write(array, coding) for coding in codings]
        for name, store in zip(names, stores, strict=True):
            if read(store).tobytes() != array.tobytes():
                raise SystemExit(f"{name} does not restore {path}")
            if arguments.keep:
                keep(store, arguments.keep / name / path.name)
        sizes.append([sum(map(len, store.values())) for store in stores])
        writing.append(race([partial(write, array, coding) for coding in codings]))
        reading.append(race([partial(read, store) for store in stores]))
    rows = []
    for i, title in enumerate(CODINGS):
        shares = [row[0] / row[i] for row in sizes]
        gains = [
            statistics.geometric_mean(row[i] / row[0] for row in times)
            for times in (writing, reading)
        ]
        rows.append(
            [
                title,
                f"{statistics.geometric_mean(shares):.3f}",
                f"{min(shares):.2f} to {max(shares):.2f}",
                f"{sum(share < 1 for share in shares)} of {len(shares)}",
                *(f"{gain:.2f}x" for gain in gains),
            ]
        )
    head = ["Against", "Bytes", "Range", "Level 1 is smaller", "Writes", "Reads"]
    print_table(f"Level 1, as geometric means over {len(sizes)} stores", head, rows[1:])


if __name__ == "__main__":
    main()
