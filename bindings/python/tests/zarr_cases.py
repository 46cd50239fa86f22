"""Arrays of every type and layout, as Zarr stores. bindings/test/zarr.test.js runs this file.

`write DIR` puts each array under DIR/full, its metadata alone under DIR/blank, and its values in
DIR/values.json. `read DIR` prints the values of the arrays under DIR.
"""

import json
import math
import sys
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
import zarr
from zarr.codecs import TransposeCodec

from huffle.zarr import Huffle, HuffleCodec

NUMBERS = ["i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"]
# The first are those that zarrita has too.
SHARED_TYPES = ["|b1", "|i1", "|u1", *(order + code for code in NUMBERS for order in "<>")]
STRING_TYPES = ["|S5", "<U3"]
OTHER_TYPES = [
    *(order + code for code in ["c8", "c16", "M8[s]", "m8[ms]"] for order in "<>"),
    ">U3",
    "|V3",
    [("x", "<f4"), ("y", "<f4")],
    [("id", "<u2"), ("value", "<f8")],
]


class Layout(NamedTuple):
    shape: tuple[int, ...]
    chunks: tuple[int, ...]
    is_fortran: bool = False
    shards: tuple[int, ...] | None = None


LAYOUTS = {
    "scalar": Layout((), ()),
    "empty": Layout((0, 4), (2, 2)),
    "row": Layout((700,), (300,)),
    "edges": Layout((5, 23, 30), (3, 12, 20)),
    "channels": Layout((40, 9, 3), (32, 9, 3)),
    "fortran": Layout((5, 23, 30), (3, 12, 20), is_fortran=True),
    "sharded": Layout((23, 50), (8, 20), shards=(16, 40)),
    "sharded-fortran": Layout((23, 50), (8, 20), is_fortran=True, shards=(16, 40)),
}
VERSIONS_AND_LAYOUTS = [
    (version, name)
    for version in (2, 3)
    for name, layout in LAYOUTS.items()
    if version == 3 or not layout.shards
]


def values_of(dtype, shape):
    """A smooth wave, with any bits at all in some places."""
    dtype, count = np.dtype(dtype), math.prod(shape)
    wave = 60 + 50 * np.sin(np.arange(count) / 9)
    noise = np.frombuffer(np.random.default_rng(1).bytes(count * dtype.itemsize), dtype)
    if dtype.kind == "b":
        return (wave > 55).reshape(shape)
    if dtype.kind in "SU":
        return wave.astype(int).astype(dtype).reshape(shape)
    if dtype.kind == "V":
        return noise.reshape(shape)
    values = (wave if dtype.kind in "fc" else wave.astype("i8")).astype(dtype)
    values[5::97] = noise[5::97]
    if dtype.kind == "f":
        values[1:4] = np.array([np.nan, -np.inf, -0.0])[: len(values[1:4])]
    return values.reshape(shape)


def create(store, dtype, version, layout, level=1):
    if version == 2:
        coding = {"compressors": Huffle(level), "order": "F" if layout.is_fortran else "C"}
    else:
        backwards = tuple(reversed(range(len(layout.shape))))
        coding = {
            "filters": [TransposeCodec(order=backwards)] if layout.is_fortran else None,
            "serializer": HuffleCodec(level),
            "compressors": None,
            "shards": layout.shards,
        }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", zarr.errors.UnstableSpecificationWarning)
        return zarr.create_array(
            store,
            shape=layout.shape,
            chunks=layout.chunks,
            dtype=np.dtype(dtype),
            zarr_format=version,
            **coding,
        )


def bits_of(values, dtype):
    """Little-endian and in C order. `dtype` is for a string that NumPy has cut short."""
    return np.asarray(values).astype(np.dtype(dtype).newbyteorder("<")).tobytes()


def write_all(folder):
    cases = {}
    for version, name in VERSIONS_AND_LAYOUTS:
        for dtype in SHARED_TYPES + (STRING_TYPES if version == 2 else []):
            case = f"v{version}-{name}-{'big-' if dtype[0] == '>' else ''}{dtype[1:]}"
            layout = LAYOUTS[name]
            values = values_of(dtype, layout.shape)
            create(folder / "full" / case, dtype, version, layout)[...] = values
            create(folder / "blank" / case, dtype, version, layout)
            cases[case] = bits_of(values, dtype).hex()
    (folder / "values.json").write_text(json.dumps(cases))


def read_all(folder):
    arrays = {path.name: zarr.open_array(path, mode="r") for path in folder.iterdir()}
    print(json.dumps({name: bits_of(a[...], a.dtype).hex() for name, a in arrays.items()}))


if __name__ == "__main__":
    {"write": write_all, "read": read_all}[sys.argv[1]](Path(sys.argv[2]))
