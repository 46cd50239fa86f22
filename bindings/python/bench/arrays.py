"""Huffle beside other codecs of PyPI, in one process: `python bench/arrays.py DIR...`.

A name such as `photo.500x500x4.u8` gives a file's shape and element.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import time
import zlib
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import blosc2
import numpy as np
import pcodec
import zstandard
from numpy.typing import NDArray

import huffle

Array = NDArray[np.generic]

ROUNDS = 11

# Arrays of the corpus whose names do not give their shapes.
SHAPES = {"raster-dem.i16": "344x403"}


class Sample(NamedTuple):
    path: Path
    array: Array
    # Given only where the array's type cannot tell it.
    element: str | None


class Codec(NamedTuple):
    name: str
    encode: Callable[[Sample], bytes]
    decode: Callable[[bytes], object]


def read_sample(path: Path) -> Sample:
    *words, element = path.name.split(".")
    dtype = "u2" if element == "bf16" else f"{element[0]}{int(element[1:]) // 8}"
    array = np.fromfile(path, dtype)
    dimensions = words[-1] if len(words) > 1 else SHAPES.get(path.name)
    if dimensions:
        array = array.reshape([int(size) for size in dimensions.split("x")])
    return Sample(path, array, "bf16" if element == "bf16" else None)


def samples_in(folders: Iterable[Path]) -> list[Sample]:
    return [read_sample(path) for folder in folders for path in sorted(folder.iterdir())]


def pcodec_size(array: Array) -> int:
    return len(pcodec_encode(array))


def pcodec_encode(array: Array) -> bytes:
    config = pcodec.ChunkConfig(enable_8_bit=True)
    return bytes(pcodec.standalone.simple_compress(np.ascontiguousarray(array).reshape(-1), config))


def blosc_encode(array: Array, shuffle: blosc2.Filter = blosc2.Filter.SHUFFLE) -> bytes:
    return bytes(
        blosc2.compress2(
            array,
            typesize=array.itemsize,
            clevel=5,
            codec=blosc2.Codec.ZSTD,
            filters=[shuffle],
            nthreads=1,
        )
    )


def ours(level: int) -> Codec:
    return Codec(
        f"Huffle, level {level}",
        lambda s: huffle.compress(s.array, level=level, element=s.element),
        huffle.decompress,
    )


def openzl_codec() -> list[Codec]:
    try:
        import openzl.ext as zl
    except ImportError:
        return []
    compressor = zl.Compressor()
    compressor.select_starting_graph(zl.graphs.Compress()(compressor))

    def encode(sample: Sample) -> bytes:
        context = zl.CCtx()
        context.ref_compressor(compressor)
        context.set_parameter(zl.CParam.FormatVersion, zl.MAX_FORMAT_VERSION)
        numbers = sample.array.reshape(-1).view(f"u{sample.array.itemsize}")
        return bytes(context.compress([zl.Input(zl.Type.Numeric, numbers)]))

    return [
        Codec(
            "OpenZL, generic numeric",
            encode,
            lambda packed: zl.DCtx().decompress(packed)[0].content.as_nparray(),
        )
    ]


def codecs() -> list[Codec]:
    zstd, unzstd = zstandard.ZstdCompressor(3), zstandard.ZstdDecompressor()
    return [
        ours(1),
        ours(2),
        Codec(
            "pcodec, default level",
            lambda s: pcodec_encode(s.array),
            pcodec.standalone.simple_decompress,
        ),
        Codec(
            "Blosc2, zstd 5, shuffle",
            lambda s: blosc_encode(s.array),
            lambda packed: blosc2.decompress2(packed, nthreads=1),
        ),
        Codec("zstandard 3", lambda s: zstd.compress(s.array.data), unzstd.decompress),
        *openzl_codec(),
    ]


def race(works: Sequence[Callable[[], object]]) -> list[float]:
    """The median seconds of each. They take turns, so that noise falls on all alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(ROUNDS):
        for work, own in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def print_table(title: str, head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in [head, ["---", *["--:"] * (len(head) - 1)], *rows]:
        print("|", " | ".join(map(str, row)), "|")


def compare_speeds(samples: list[Sample]) -> None:
    entrants = codecs()
    sizes, encoding, decoding = [], [], []
    for sample in samples:
        packed = [codec.encode(sample) for codec in entrants]
        pairs = list(zip(entrants, packed, strict=True))
        for codec, data in pairs:
            if bytes(memoryview(codec.decode(data))) != sample.array.tobytes():
                raise SystemExit(f"{codec.name} does not restore {sample.path}")
        megabytes = sample.array.nbytes / 1e6
        sizes.append([len(data) / len(packed[0]) for data in packed])
        encoding.append(
            [megabytes / t for t in race([partial(codec.encode, sample) for codec in entrants])]
        )
        decoding.append(
            [megabytes / t for t in race([partial(codec.decode, data) for codec, data in pairs])]
        )
    means = [
        [statistics.geometric_mean(column) for column in zip(*table, strict=True)]
        for table in (sizes, encoding, decoding)
    ]
    print_table(
        f"Geometric means over {len(samples)} files",
        [
            "Codec",
            "Bytes, against level 1",
            "Encode MB/s",
            "Decode MB/s",
            "Level 1 encodes",
            "Level 1 decodes",
        ],
        [
            [
                codec.name,
                f"{size:.2f}",
                f"{encode:,.0f}",
                f"{decode:,.0f}",
                f"{means[1][0] / encode:.2f}x",
                f"{means[2][0] / decode:.2f}x",
            ]
            for codec, size, encode, decode in zip(entrants, *means, strict=True)
        ],
    )


def seconds_for(work: Callable[[], object]) -> float:
    work()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare_with_node(samples: list[Sample]) -> None:
    """The two take turns, and the first pass over the files only warms Node up."""
    script = Path(__file__).with_name("node.js")
    with subprocess.Popen(
        ["node", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1
    ) as node:
        assert node.stdin and node.stdout
        shares = []
        for sample in samples * 2:
            encode = partial(ours(1).encode, sample)
            works = [encode, partial(huffle.decompress, encode())]
            request = {"path": str(sample.path), "element": sample.path.suffix[1:]}
            shape = {"shape": sample.array.shape} if sample.array.ndim > 1 else {}
            rounds = []
            for _ in range(ROUNDS):
                print(json.dumps({**request, **shape}), file=node.stdin)
                theirs = map(float, node.stdout.readline().split())
                rounds.append(
                    [t / seconds_for(work) for t, work in zip(theirs, works, strict=True)]
                )
            shares.append([statistics.median(way) for way in zip(*rounds, strict=True)])
    means = [statistics.geometric_mean(way) for way in zip(*shares[len(samples) :], strict=True)]
    print(f"\nLevel 1 encodes at {means[0]:.2f} of Node's speed, and decodes at {means[1]:.2f}.")


def compare_threads(samples: list[Sample]) -> None:
    arrays = [sample.array for sample in samples] * 2
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(2) as two:
        times = race(
            [
                lambda: list(one.map(huffle.compress, arrays)),
                lambda: list(two.map(huffle.compress, arrays)),
            ]
        )
    print(f"\nTwo threads compress {times[0] / times[1]:.2f} times as fast as one.")


def compare_messages(path: Path) -> None:
    messages = path.read_bytes().splitlines()

    def by_huffle() -> None:
        sender = huffle.MessageCompressor()
        for message in messages:
            sender.compress(message)

    def by_zlib() -> None:
        stream = zlib.compressobj(wbits=-15)
        for message in messages:
            _ = stream.compress(message) + stream.flush(zlib.Z_SYNC_FLUSH)

    times = race([by_huffle, by_zlib])
    gain = times[1] / times[0]
    print(f"\nA line of {path.name} is compressed {gain:.2f} times as fast as by flushed zlib.")


def print_sizes(samples: list[Sample]) -> None:
    """The better of pcodec with channels together and apart, and of Blosc's two shuffles."""
    print("file\tpcodec\tblosc\tzstd\tgzip")
    for path, array, _ in samples:
        has_channels = array.ndim > 1 and array.shape[-1] <= 16
        apart = sum(map(pcodec_size, np.moveaxis(array, -1, 0))) if has_channels else math.inf
        shuffles = (blosc2.Filter.SHUFFLE, blosc2.Filter.BITSHUFFLE)
        sizes = [
            min(pcodec_size(array), apart),
            min(len(blosc_encode(array, shuffle)) for shuffle in shuffles),
            len(zstandard.compress(array.tobytes(), 3)),
            len(zlib.compress(array.tobytes(), 6, wbits=31)),
        ]
        print(f"{path.parent.name}/{path.name}", *sizes, sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--feed", type=Path, help="a file whose lines are messages")
    parser.add_argument(
        "--sizes",
        action="store_true",
        help="print only the peers' sizes, as bench/array-sizes.tsv has them",
    )
    arguments = parser.parse_args()
    samples = samples_in(arguments.folders)
    if arguments.sizes:
        print_sizes(samples)
        return
    print(f"Python {sys.version.split()[0]}")
    compare_speeds(samples)
    compare_with_node(samples)
    compare_threads(samples)
    if arguments.feed:
        compare_messages(arguments.feed)


if __name__ == "__main__":
    main()
