import array
import ctypes

import ml_dtypes
import numpy as np
import pytest
from support import refused

import huffle

rng = np.random.default_rng(1)
WALK = rng.integers(-3, 4, (120, 200)).cumsum(0).cumsum(1) + 5000

ARRAYS = {
    **{
        code: WALK.astype(code)
        for code in ["i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "g"]
    },
    "big-endian": WALK.astype(">i4"),
    "booleans": WALK % 64 > 40,
    "times": WALK.astype("datetime64[ms]"),
    "durations": WALK.astype("timedelta64[s]"),
    "complex": (WALK + 1j * WALK[::-1]).astype("c8"),
    "bfloat16": WALK.astype(ml_dtypes.bfloat16),
    "records alike": np.rec.fromarrays([WALK, -WALK], "i4,i4"),
    "records unlike": np.rec.fromarrays([WALK, WALK, WALK % 7], "i8,f4,u1"),
    "strings": WALK.astype("U6"),
    "strided": WALK.astype("i4")[::2, ::3],
    "reversed": WALK.astype("i4")[::-1],
    "Fortran order": np.asfortranarray(WALK.astype("f4")),
    "broadcast": np.broadcast_to(WALK[0], WALK.shape),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_an_array_comes_back_as_its_bytes_and_no_larger_than_they_do(name):
    data = ARRAYS[name]
    packed = huffle.compress(data)
    assert huffle.decompress(packed) == data.tobytes()
    assert len(packed) <= 1.02 * len(huffle.compress(data.tobytes()))


@pytest.mark.parametrize(
    "data",
    [
        np.float64(1.5),
        np.array(7),
        np.zeros((0, 3)),
        np.zeros((3, 0), "c16"),
        np.zeros(3, "V0"),
        np.ones((1,) * 40),
        np.ma.array([1, 2], mask=[0, 1]),
    ],
)
def test_odd_arrays_come_back_too(data):
    assert huffle.decompress(huffle.compress(data)) == data.tobytes()


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (WALK.astype("i2").ravel(), {"element": "i16"}),
        (WALK.astype("i2").reshape(-1, 1), {"element": "i16"}),
        (WALK.astype("u1").ravel(), {}),
        (ARRAYS["f4"], {"element": "f32", "shape": WALK.shape}),
        (ARRAYS["Fortran order"], {"element": "f32", "shape": WALK.shape}),
        (ARRAYS["times"], {"element": "i64", "shape": WALK.shape}),
        (ARRAYS["complex"], {"element": "f32", "shape": (*WALK.shape, 2)}),
        (ARRAYS["records alike"], {"element": "i32", "shape": (*WALK.shape, 2)}),
        (ARRAYS["records unlike"], {"element": "u8", "shape": (*WALK.shape, 13)}),
        (array.array("h", WALK.ravel().tolist()), {"element": "i16"}),
        (memoryview(ARRAYS["f8"]), {"element": "f64", "shape": WALK.shape}),
        ((ctypes.c_int32 * 9)(*range(9)), {"element": "i32"}),
    ],
)
def test_an_array_gives_its_element_and_shape(data, options):
    raw = data.tobytes() if hasattr(data, "tobytes") else bytes(data)
    assert huffle.compress(data) == huffle.compress(raw, **options)


def test_options_override_what_the_array_gives():
    data, raw = ARRAYS["f8"], ARRAYS["f8"].tobytes()
    assert huffle.compress(data, element="u16") == huffle.compress(raw, element="u16")
    assert huffle.compress(data, channels=2) == huffle.compress(raw, element="f64", channels=2)
    assert huffle.compress(data, method="m") == huffle.compress(raw, method="m", element="u32")


@pytest.mark.parametrize("dtype", [object, [("a", "i4"), ("b", object)], np.dtypes.StringDType()])
def test_arrays_of_objects_are_refused(dtype):
    with refused("invalid-argument", "objects"):
        huffle.compress(np.zeros(3, dtype))
    with refused("invalid-argument", "objects"):
        huffle.decompress_into(huffle.compress(bytes(8)), np.zeros(3, dtype))


@pytest.mark.parametrize("name", ["f4", "times", "records unlike"])
def test_an_array_can_be_decompressed_into(name):
    out = np.zeros_like(ARRAYS[name])
    assert huffle.decompress_into(huffle.compress(ARRAYS[name]), out) == out.nbytes
    assert out.tobytes() == ARRAYS[name].tobytes()


def test_an_output_must_be_large_enough_writable_contiguous_and_apart():
    packed = huffle.compress(b"x" * 16)
    short = bytearray(15)
    with refused("limit-exceeded", "15 bytes are too few; the data takes 16"):
        huffle.decompress_into(packed, short)
    assert short == bytes(15)
    for out in (bytes(16), np.zeros(32, "u1")[::2], np.zeros((4, 4), "u1", order="F"), "text"):
        with refused("invalid-argument", "output"):
            huffle.decompress_into(packed, out)
    with refused("invalid-argument", "contiguous"):
        huffle.decompress_into(packed, np.zeros(4, "M8[s]")[::2])
    both = bytearray(packed + bytes(16))
    with refused("invalid-argument", "overlaps"):
        huffle.decompress_into(memoryview(both)[: len(packed)], both)
