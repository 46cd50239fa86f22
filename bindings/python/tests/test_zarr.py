import contextlib
import json
import pickle
import random
import subprocess
import sys
import tracemalloc
import warnings
from pathlib import Path

import numcodecs
import numpy as np
import pytest
import zarr
from hypothesis import HealthCheck, given, settings
from numcodecs.tests import common
from support import refused
from zarr.testing import strategies
from zarr_cases import (
    LAYOUTS,
    OTHER_TYPES,
    SHARED_TYPES,
    STRING_TYPES,
    VERSIONS_AND_LAYOUTS,
    Layout,
    bits_of,
    create,
    values_of,
)

import huffle
from huffle.zarr import Huffle, HuffleCodec

pytestmark = pytest.mark.filterwarnings(
    "ignore::zarr.errors.UnstableSpecificationWarning", "ignore:Numcodecs codecs are not in"
)

FROZEN = Path(__file__).parents[3] / "test/frozen/zarr"
TYPES = SHARED_TYPES + STRING_TYPES + OTHER_TYPES
ONE_CHUNK = Layout((30, 40), (30, 40))


@pytest.mark.parametrize(("version", "name"), VERSIONS_AND_LAYOUTS)
@pytest.mark.parametrize("dtype", TYPES, ids=str)
def test_every_type_and_layout_comes_back_to_the_bit(dtype, version, name, request):
    if LAYOUTS[name].shards and np.dtype(dtype).kind == "V":
        reason = "zarr 3.1.6 cannot shard records or raw bytes, with any codec"
        request.applymarker(pytest.mark.xfail(reason=reason, raises=TypeError, strict=True))
    store, values = {}, values_of(dtype, LAYOUTS[name].shape)
    create(store, dtype, version, LAYOUTS[name])[...] = values
    assert bits_of(zarr.open_array(store)[...], dtype) == bits_of(values, dtype)


@settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(strategies.np_array_and_chunks())
def test_the_arrays_that_zarr_tests_itself_with(case):
    values, chunks = case
    for version in (2, 3):
        store = {}
        layout = Layout(values.shape, tuple(max(size, 1) for size in chunks))
        create(store, values.dtype, version, layout)[...] = values
        np.testing.assert_array_equal(zarr.open_array(store)[...], values)


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<f4", ">f4"])
def test_a_chunk_is_one_frame_little_endian_and_in_c_order(dtype, order, level):
    store, values = {}, values_of(dtype, ONE_CHUNK.shape)
    create(store, dtype, 3, ONE_CHUNK, level)[...] = np.asarray(values, order=order)
    assert store["c/0/0"].to_bytes() == huffle.compress(values.astype("<f4"), level=level)
    codecs = json.loads(store["zarr.json"].to_bytes())["codecs"]
    assert codecs == [{"name": "huffle", "configuration": {"level": level}}]


def test_a_chunk_of_zarr_2_keeps_its_shape_in_fortran_order():
    store, values = {}, values_of("<i2", ONE_CHUNK.shape)
    create(store, "<i2", 2, ONE_CHUNK._replace(is_fortran=True))[...] = values
    assert store["0.0"].to_bytes() == huffle.compress(values.T)


@pytest.mark.parametrize(("version", "key"), [(2, "0"), (3, "c/0")])
def test_a_row_of_bytes_is_coded_as_numbers(version, key):
    store, values = {}, values_of("u1", (5000,))
    create(store, "u1", version, Layout((5000,), (5000,)))[...] = values
    assert store[key].to_bytes() == huffle.compress(values, element="u8") != huffle.compress(values)


with warnings.catch_warnings(action="ignore"):
    CAST = zarr.codecs.numcodecs.Delta(dtype="<i4", astype="<i2")


@pytest.mark.parametrize(
    "coding",
    [
        {
            "filters": [CAST],
            "serializer": HuffleCodec(),
            "compressors": [zarr.codecs.Crc32cCodec()],
        },
        {"zarr_format": 2, "filters": [numcodecs.Delta("<i4", "<i2")], "compressors": Huffle()},
    ],
)
def test_after_a_filter_that_changes_the_type(coding):
    store, values = {}, np.arange(5000, dtype="<i4") * 7 % 2000
    zarr.create_array(store, data=values, chunks=(2000,), **coding)
    assert zarr.open_array(store)[...].tolist() == values.tolist()


@pytest.mark.parametrize("shards", [None, (4,)])
@pytest.mark.parametrize("dtype", [str, "variable_length_bytes"])
def test_a_type_of_variable_length_is_refused_at_creation(dtype, shards):
    store = {}
    with refused("invalid-argument", "types of fixed size.*default serializer"):
        zarr.create_array(
            store, shape=(4,), chunks=(2,), shards=shards, dtype=dtype, serializer=HuffleCodec()
        )
    assert store == {}


def test_zarr_2_compresses_strings_after_their_filter():
    array = zarr.create_array({}, shape=(2,), dtype=str, zarr_format=2, compressors=Huffle())
    array[...] = ["é", "bananas"]
    assert array[...].tolist() == ["é", "bananas"]


GOOD = huffle.compress(values_of("<f4", ONE_CHUNK.shape))
BAD_CHUNKS = {
    "cut short": (GOOD[:-9], "truncated", None),
    "flipped": (GOOD[:99] + bytes([GOOD[99] ^ 1]) + GOOD[100:], "corrupt", None),
    "foreign": (b"\x28\xb5\x2f\xfd" + bytes(40), "not-huffle", None),
    "small": (huffle.compress(bytes(4796)), "corrupt", "has 4800 bytes.*decodes to 4796"),
    "doubled": (GOOD * 2, "corrupt", "has 4800 bytes.*decodes to more"),
    "too long in one block": (
        GOOD[:5] + b"\x80\x80\x80\x01" + GOOD[7:],
        "limit-exceeded",
        "a block claims",
    ),
    "huge": (huffle.compress(bytes(2**24)) * 32, "corrupt", "has 4800 bytes.*decodes to more"),
}


@pytest.mark.parametrize(("chunk", "code", "words"), BAD_CHUNKS.values(), ids=BAD_CHUNKS)
def test_a_bad_chunk_is_named_and_takes_no_memory(chunk, code, words, tmp_path):
    array = create(tmp_path, "<f4", 3, ONE_CHUNK)
    array[...] = 1
    (tmp_path / "c/0/0").write_bytes(chunk)
    tracemalloc.start()
    try:
        with refused(code, words):
            array[...]
        with refused(code, words):
            Huffle().decode(chunk, out=np.empty(ONE_CHUNK.shape, "<f4"))
        assert tracemalloc.get_traced_memory()[1] < len(chunk) + 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("codec", [HuffleCodec, Huffle])
def test_bad_settings_are_refused_at_once(codec):
    for options in [{"level": 4}, {"level": "1"}, {"level": 1.0}, {"level": None}, {"format": 9}]:
        with refused("invalid-argument", next(iter(options))):
            codec(**options)


@pytest.mark.parametrize(("version", "name"), [(2, ".zarray"), (3, "zarr.json")])
def test_the_settings_of_a_later_release_fail_only_a_write(version, name, tmp_path):
    create(tmp_path, "<f4", version, ONE_CHUNK)[...] = 7
    metadata = tmp_path / name
    metadata.write_text(metadata.read_text().replace('"level": 1', '"level": 4'))
    array = zarr.open_array(tmp_path)
    assert (array[...] == 7).all()
    with refused("invalid-argument", "level"):
        array[...] = 8
    metadata.write_text(metadata.read_text().replace('"level"', '"speed"'))
    with refused("invalid-argument", 'no option "speed"'):
        zarr.open_array(tmp_path)


@pytest.mark.parametrize("level", [1, 2])
def test_a_mutated_chunk_is_refused_or_exact(level, tmp_path):
    values = values_of("<f4", ONE_CHUNK.shape)
    array = create(tmp_path, "<f4", 3, ONE_CHUNK)
    array[...] = values
    chunk, choices = huffle.compress(values, level=level), random.Random(level)
    for _ in range(200):
        at = choices.randrange(len(chunk) >> choices.randrange(8))
        mutant = chunk[:at] + choices.randbytes(choices.randrange(3)) + chunk[at + 1 :]
        (tmp_path / "c/0/0").write_bytes(mutant)
        with contextlib.suppress(huffle.HuffleError):
            assert array[...].tobytes() == values.tobytes()
        with contextlib.suppress(huffle.HuffleError):
            assert Huffle().decode(mutant, out=np.empty_like(values)).tobytes() == values.tobytes()


def test_the_configuration():
    pinned = {"name": "huffle", "configuration": {"level": 2, "format": 1}}
    assert HuffleCodec.from_dict(pinned).to_dict() == pinned
    assert HuffleCodec.from_dict({"name": "huffle"}) == HuffleCodec(level=1)
    assert Huffle(2, 1).get_config() == {"id": "huffle", "level": 2, "format": 1}
    assert Huffle(format=1).encode(np.arange(99)) == huffle.compress(np.arange(99), format=1)
    with refused("invalid-argument", 'no option "speed"'):
        HuffleCodec.from_dict({"name": "huffle", "configuration": {"speed": 1}})


@pytest.mark.parametrize("codec", [HuffleCodec(2, 1), Huffle(2, 1)], ids=repr)
def test_a_codec_pickles(codec):
    assert pickle.loads(pickle.dumps(codec)) == codec != type(codec)()


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", SHARED_TYPES + STRING_TYPES + OTHER_TYPES[:8])
def test_the_checks_of_numcodecs_on_data(dtype, order):
    common.check_encode_decode(np.asarray(values_of(dtype, (20, 30)), order=order), Huffle())


def test_the_other_checks_of_numcodecs(monkeypatch):
    monkeypatch.setattr(common, "Huffle", Huffle, raising=False)
    common.check_config(Huffle(level=3))
    common.check_repr("Huffle(level=2, format=1)")
    common.check_err_encode_object_buffer(Huffle())
    common.check_err_decode_object_buffer(Huffle())


def test_the_frozen_stores_open_with_no_import_of_huffle():
    program = """if True:
        import hashlib, sys, zarr
        for path in sys.argv[1:]:
            values = zarr.open_array(path, mode="r")[...]
            little = values.astype(values.dtype.newbyteorder("<"))
            print(hashlib.sha256(little.tobytes()).hexdigest())
    """
    manifest = json.loads((FROZEN / "manifest.json").read_text())
    command = [sys.executable, "-c", program, *(FROZEN / name for name in manifest)]
    assert subprocess.check_output(command, text=True).split() == list(manifest.values())
