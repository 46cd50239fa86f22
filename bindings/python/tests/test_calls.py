import pickle
import subprocess
import sys
from importlib.metadata import version

import numpy as np
import pytest
from support import prose, readings, refused

import huffle

TEXT = prose(3_000_000)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"levle": 1}, 'compress has no option "levle"; it takes method'),
        ({"method": "gzip"}, 'method must be one of auto, static, .*, not "gzip"'),
        ({"level": "2"}, 'level must be one of 1, 2, 3, not "2"'),
        ({"level": True}, "level must be one of 1, 2, 3, not True"),
        ({"restart": 1.5}, "restart must be a whole number from 1 up, not 1.5"),
        ({"checksum": 0}, "checksum must be one of False, True, not 0"),
        ({"shape": [2, -1]}, r"shape\[1\] must be a whole number from 0 up, not -1"),
        ({"shape": 4}, "shape must be a sequence"),
        ({"method": "static", "level": 2}, 'method static has no option "level"'),
        ({"dictionary": "text"}, "the dictionary must be bytes"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with refused("invalid-argument", message):
        huffle.compress(b"", **options)


def test_none_means_the_default_and_numpy_integers_are_numbers():
    assert huffle.compress(b"abc", level=None, dictionary=None) == huffle.compress(b"abc")
    assert huffle.compress(TEXT[:999], level=np.int8(2)) == huffle.compress(TEXT[:999], level=2)


@pytest.mark.parametrize("data", [None, 7, [1, 2], "\ud800"])
def test_bad_input_is_refused(data):
    with refused("invalid-argument"):
        huffle.compress(data)
    with refused("invalid-argument"):
        huffle.decompress(data)


def test_one_call_refuses_more_than_a_gibibyte_before_it_decodes():
    frame = huffle.compress(bytes(2**20))
    with refused("limit-exceeded", "1073741824 bytes"):
        huffle.decompress(frame * 1025)


def test_an_error_survives_pickling():
    error = pickle.loads(pickle.dumps(huffle.HuffleError("corrupt", "why")))
    assert (type(error), error.code, str(error)) == (huffle.HuffleError, "corrupt", "why")


def test_the_version_is_the_distributions():
    assert huffle.__version__ == version("huffle")


@pytest.mark.parametrize("step", [999, 131_072, 2_500_000])
def test_streams_write_and_read_the_bytes_of_one_call(step):
    frame = huffle.compress(TEXT, index=True)
    compressor, decompressor = huffle.Compressor(index=True), huffle.Decompressor()
    parts = [compressor.push(TEXT[at : at + step]) for at in range(0, len(TEXT), step)]
    assert b"".join(parts) + compressor.finish() == frame
    parts = [decompressor.push(frame[at : at + step]) for at in range(0, len(frame), step)]
    assert b"".join(parts) + decompressor.finish() == TEXT


def test_the_first_chunk_with_any_bytes_gives_the_element():
    data = np.arange(5000, dtype="f4").reshape(50, 100)
    compressor = huffle.Compressor()
    parts = [compressor.push(chunk) for chunk in (b"", data[:20], data[20:])]
    assert b"".join(parts) + compressor.finish() == huffle.compress(data)


def test_after_a_flush_all_decodes_and_a_failure_is_repeated():
    compressor, decompressor = huffle.Compressor(method="mplus"), huffle.Decompressor()
    for message in readings(5):
        assert decompressor.push(compressor.push(message) + compressor.flush()) == message
    for _ in range(2):
        with refused("truncated"):
            decompressor.finish()


@pytest.mark.parametrize(
    ("make", "use"),
    [
        (huffle.Compressor, lambda it: it.push(b"a")),
        (huffle.Decompressor, lambda it: it.push(b"\x89")),
        (huffle.MessageCompressor, lambda it: it.compress(b"a")),
        (huffle.MessageDecompressor, lambda it: it.decompress(b"a")),
    ],
)
def test_what_is_closed_refuses_work(make, use):
    with make() as closable:
        pass
    closable.close()
    with refused("invalid-argument", "closed"):
        use(closable)


def test_samples_may_use_the_library_as_they_are_made():
    samples = (huffle.decompress(huffle.compress(sample)) for sample in readings(300))
    assert huffle.train_dictionary(samples) == huffle.train_dictionary(readings(300))
    with refused("invalid-argument", "iterable of messages"):
        huffle.train_dictionary(b"one sample")


def test_a_stored_message_travels_as_it_is_and_teaches_nothing():
    secret = b"the secret, and the secret again"
    sender, receiver = huffle.MessageCompressor(history=2000), huffle.MessageDecompressor()
    packets = [sender.compress(secret, store=True) for _ in range(2)]
    assert all(secret in packet for packet in packets)
    assert [receiver.decompress(packet) for packet in packets] == [secret, secret]


@pytest.mark.parametrize(("options", "store"), [({"format": 2}, True), ({}, 1)])
def test_a_refused_store_leaves_the_sender_as_it_was(options, store):
    sender = huffle.MessageCompressor(**options)
    with pytest.raises(huffle.HuffleError, match="store"):
        sender.compress(b"a", store=store)
    assert huffle.MessageDecompressor().decompress(sender.compress(b"b")) == b"b"


def test_a_boolean_of_numpy_is_a_flag():
    assert huffle.compress(b"a", checksum=np.False_) == huffle.compress(b"a", checksum=False)


STARVED_STREAM = """
import os, resource, huffle
compressor, noise = huffle.Compressor(), os.urandom(2**27)
used = int(open("/proc/self/statm").read().split()[0]) * os.sysconf("SC_PAGE_SIZE")
resource.setrlimit(resource.RLIMIT_AS, (used + 2**26, resource.RLIM_INFINITY))
for call in (lambda: compressor.push(noise), lambda: compressor.push(b"a"), compressor.finish):
    try:
        call()
    except huffle.HuffleError as error:
        print(error.code)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_a_stream_that_has_lost_output_for_want_of_memory_goes_no_further():
    printed = subprocess.check_output([sys.executable, "-c", STARVED_STREAM], text=True)
    assert printed.split() == ["limit-exceeded"] * 3
