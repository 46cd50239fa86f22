import io
import os
import tarfile
import types

import pytest
from support import prose, refused

import huffle

TEXT = prose(400_000)


def test_a_file_holds_one_frame_and_appending_adds_another(tmp_path):
    path = tmp_path / "text.hfl"
    with huffle.open(path, "wb", level=2) as file:
        assert file.write(TEXT) == file.tell() == len(TEXT)
    assert path.read_bytes() == huffle.compress(TEXT, level=2)
    with huffle.open(str(path), "ab") as file:
        file.write(b"more")
    with huffle.open(path) as file:
        assert file.read() == TEXT + b"more"
    with pytest.raises(FileExistsError):
        huffle.open(path, "xb")


def test_lines_of_text(tmp_path):
    with huffle.open(tmp_path / "a", "wt", encoding="utf-16") as file:
        print("één\ntwee", file=file)
    with huffle.open(tmp_path / "a", "rt", encoding="utf-16") as lines:
        assert list(lines) == ["één\n", "twee\n"]


def test_a_reader_seeks_and_leaves_the_callers_file_open():
    packed = io.BytesIO(b"junk" + huffle.compress(TEXT))
    packed.seek(4)
    with huffle.open(packed) as file:
        for offset, whence in [(300_000, 0), (5, 0), (-9, 2), (-200_000, 1)]:
            at = file.seek(offset, whence)
            assert file.read(7) == TEXT[at : at + 7] != b""
    assert not packed.closed


def test_what_is_flushed_can_be_read_from_a_pipe_at_once():
    ends = os.pipe()
    with (
        open(ends[0], "rb") as source,
        open(ends[1], "wb") as sink,
        huffle.open(sink, "wb") as writer,
    ):
        writer.write(b"first line\n")
        writer.flush()
        assert huffle.open(source).readline() == b"first line\n"


def test_it_serves_tarfile(tmp_path):
    (tmp_path / "text").write_bytes(TEXT)
    with huffle.open(tmp_path / "t", "wb") as file, tarfile.open(fileobj=file, mode="w") as tar:
        tar.add(tmp_path / "text", "text")
    with huffle.open(tmp_path / "t") as file, tarfile.open(fileobj=file, mode="r:") as tar:
        assert tar.extractfile("text").read() == TEXT


def test_a_file_that_is_cut_short_gives_its_sound_blocks_and_then_fails():
    with huffle.open(io.BytesIO(huffle.compress(TEXT)[:-50])) as file:
        assert file.read(2**17) == TEXT[: 2**17]
        with refused("truncated"):
            file.read()


def test_bad_options_do_not_empty_the_file(tmp_path):
    path = tmp_path / "kept"
    path.write_bytes(b"kept")
    for mode, options in [
        ("wb", {"level": 9}),
        ("w+", {}),
        ("wb", {"encoding": "ascii"}),
        ("rb", {"level": 1}),
    ]:
        with refused("invalid-argument"):
            huffle.open(path, mode, **options)
    with pytest.raises(LookupError):
        huffle.open(path, "wt", encoding="no such encoding")
    assert path.read_bytes() == b"kept"


def test_a_file_needs_only_a_write_method():
    parts = []
    with huffle.open(types.SimpleNamespace(write=parts.append), "wb") as file:
        file.write(TEXT)
        file.flush()
    assert huffle.decompress(b"".join(parts)) == TEXT


@pytest.mark.parametrize("mode", ["rb", "wb"])
def test_a_file_of_text_is_refused(mode):
    with refused("invalid-argument", "binary file"):
        huffle.open(io.StringIO(), mode)
