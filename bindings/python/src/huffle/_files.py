"""Files, in the manner of `gzip.open`."""

import builtins
import io
import os
from typing import IO, TYPE_CHECKING, Literal, Unpack, cast, overload

from ._data import array_of
from ._errors import describe, invalid_argument
from ._options import CompressOptions, DecompressOptions
from ._streams import Compressor, Decompressor, Directive

if TYPE_CHECKING:
    from typing_extensions import Buffer

File = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[bytes]

_READ_SIZE = 1 << 17


class FileOptions(CompressOptions, DecompressOptions, total=False):
    """Those of compression for writing, and those of decompression for reading."""


class _Reader(io.RawIOBase):
    def __init__(self, file: IO[bytes], is_own: bool, options: DecompressOptions) -> None:
        self._file, self._is_own, self._options = file, is_own, options
        self._origin = file.tell() if self.seekable() else 0
        self._start()

    def _start(self) -> None:
        self._decompressor = Decompressor(**self._options)
        self._input = self._output = memoryview(b"")
        self._directive = Directive.CONTINUE
        self._wants_input = True
        self._position = 0

    @property
    def name(self) -> object:
        return getattr(self._file, "name", "")

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return hasattr(self._file, "seekable") and self._file.seekable()

    def fileno(self) -> int:
        return self._file.fileno()

    def _take(self, most: int) -> memoryview:
        """Empty only at the end."""
        while not self._output:
            if self._wants_input:
                if self._directive is Directive.END:
                    break
                # A pipe that has been flushed must not be waited on for more than it has.
                read = getattr(self._file, "read1", self._file.read)
                self._input = memoryview(read(_READ_SIZE))
                self._directive = Directive.CONTINUE if self._input else Directive.END
                self._wants_input = False
            taken, output, self._wants_input = self._decompressor._step(
                self._input, self._directive
            )
            self._input, self._output = self._input[taken:], memoryview(output)
        part, self._output = self._output[:most], self._output[most:]
        self._position += len(part)
        return part

    def readinto(self, buffer: "Buffer", /) -> int:
        target = memoryview(buffer).cast("B")
        part = self._take(len(target))
        target[: len(part)] = part
        return len(part)

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self._take(1 << 30), b""))

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """It decodes all that it passes, and starts again to go back."""
        while whence == io.SEEK_END and self._take(1 << 30):
            pass
        target = offset if whence == io.SEEK_SET else self._position + offset
        if target < self._position:
            self._file.seek(self._origin)
            self._start()
        while self._position < target and self._take(target - self._position):
            pass
        return self._position

    def close(self) -> None:
        if hasattr(self, "_decompressor"):
            self._decompressor.close()
        if self._is_own:
            self._file.close()
        super().close()


class _Writer(io.BufferedIOBase):
    def __init__(self, file: IO[bytes], is_own: bool, compressor: Compressor) -> None:
        self._file, self._is_own, self._compressor = file, is_own, compressor
        self._position = 0
        self._is_finished = False

    @property
    def name(self) -> object:
        return getattr(self._file, "name", "")

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._file.fileno()

    def tell(self) -> int:
        return self._position

    def seekable(self) -> bool:
        """Text gets its byte-order mark only in a file that says so."""
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        if offset != (self._position if whence == io.SEEK_SET else 0):
            raise io.UnsupportedOperation("a packed file can be written only at its end")
        return self._position

    def _put(self, packed: bytes) -> None:
        # A file without a buffer may take only a part.
        while packed:
            written: int | None = self._file.write(packed)
            packed = b"" if written is None else packed[written:]

    def _flush_file(self) -> None:
        if hasattr(self._file, "flush"):
            self._file.flush()

    def write(self, buffer: "Buffer", /) -> int:
        if self.closed:
            raise ValueError("write to a closed file")
        if isinstance(buffer, str):
            raise TypeError("a bytes-like object is required, not 'str'")
        size = memoryview(array_of(buffer)[0]).nbytes
        self._put(self._compressor.push(buffer))
        self._position += size
        return size

    def flush(self) -> None:
        """Writes what is needed to decode all that was written before."""
        super().flush()
        if not self._is_finished:
            self._put(self._compressor.flush())
            self._flush_file()

    def close(self) -> None:
        if self._is_finished:
            return
        self._is_finished = True
        try:
            self._put(self._compressor.finish())
            self._flush_file()
        finally:
            super().close()
            if self._is_own:
                self._file.close()


def _open_binary(file: File, action: str, options: FileOptions) -> io.BufferedIOBase:
    # Bad options must be refused before a file is emptied.
    compressor = None if action == "r" else Compressor(**cast(CompressOptions, options))
    is_own = isinstance(file, str | bytes | os.PathLike)
    if isinstance(file, str | bytes | os.PathLike):
        file = builtins.open(file, action + "b")  # noqa: SIM115
    elif isinstance(file, io.TextIOBase) or not hasattr(file, "write" if compressor else "read"):
        raise invalid_argument(f"the file must be a path or a binary file, not {describe(file)}")
    if compressor:
        return _Writer(file, is_own, compressor)
    return io.BufferedReader(_Reader(file, is_own, cast(DecompressOptions, options)))


@overload
def open(
    file: File,
    mode: Literal["r", "rb", "w", "wb", "a", "ab", "x", "xb"] = "rb",
    **options: Unpack[FileOptions],
) -> io.BufferedIOBase: ...


@overload
def open(
    file: File,
    mode: Literal["rt", "wt", "at", "xt"],
    *,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[FileOptions],
) -> io.TextIOWrapper: ...


def open(
    file: File,
    mode: str = "rb",
    *,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[FileOptions],
) -> io.BufferedIOBase | io.TextIOWrapper:
    """Opens a packed file for reading or writing, as bytes or as text. Appending adds a frame."""
    action, kind = mode[:1], mode[1:]
    if action not in ("r", "w", "a", "x") or kind not in ("", "b", "t"):
        raise invalid_argument(f"mode must be r, w, a or x, and then b or t, not {describe(mode)}")
    if kind != "t":
        if (encoding, errors, newline) != (None, None, None):
            raise invalid_argument(
                "encoding, errors and newline are only for a mode that ends in t"
            )
        return _open_binary(file, action, options)
    encoding = io.text_encoding(encoding)
    # These three must be refused before a file is emptied, as other options are.
    io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)
    binary = cast(IO[bytes], _open_binary(file, action, options))
    return io.TextIOWrapper(binary, encoding, errors, newline)
