"""Frames piece by piece. Each call returns the bytes that are ready."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import TYPE_CHECKING, Unpack

from ._data import array_of, binary_of
from ._engines import Lasting, Role
from ._errors import Code, HuffleError
from ._frames import DEFAULT_MAX_OUTPUT
from ._options import (
    COMPRESS,
    DECOMPRESS,
    CompressOptions,
    DecompressOptions,
    set_layout,
    set_options,
)

if TYPE_CHECKING:
    from ._data import Binary, Input


class Directive(IntEnum):
    CONTINUE = 0
    FLUSH = 1
    END = 2


def _flat(data: bytes | memoryview) -> memoryview:
    view = memoryview(data)
    if view.nbytes == 0:
        return memoryview(b"")
    try:
        return view.cast("B")
    except (TypeError, ValueError):
        return memoryview(view.tobytes())


class _Stream(Lasting):
    _most_at_once = float("inf")
    _failure: tuple[Code, str] | None = None

    @contextmanager
    def _working(self) -> Iterator[None]:
        """Any failure may have lost output, so it ends the stream. A HuffleError is repeated."""
        with self._lock:
            if self._failure:
                raise HuffleError(*self._failure)
            try:
                yield
            except BaseException as error:
                if isinstance(error, HuffleError):
                    self._failure = error.code, str(error)
                self._context.close()
                raise

    def _run(self, data: bytes | memoryview, directive: Directive) -> bytes:
        rest, parts, size, is_done = _flat(data), [], 0, False
        with self._working():
            while not is_done:
                taken, part, is_done = self._context.stream(rest, directive)
                rest = rest[taken:]
                parts.append(part)
                size += len(part)
                if size > self._most_at_once:
                    limit = f"the output would exceed {self._most_at_once} bytes"
                    raise HuffleError(
                        "limit-exceeded", f"{limit}; raise maxOutputSize if you trust the data"
                    )
            if directive is Directive.END:
                self._context.close()
            return b"".join(parts)


class Compressor(_Stream):
    """Compresses piece by piece into one frame.

    The bytes do not depend on how the input is cut up, only on where it is flushed. The first
    chunk that has any bytes gives the element and the shape, unless the options do.
    """

    def __init__(self, **options: Unpack[CompressOptions]) -> None:
        super().__init__(Role.ENCODER)
        self._options: CompressOptions | None = options
        with self._lock:
            set_options(self._context, options, COMPRESS, "Compressor")
            self._context.check()

    def push(self, chunk: "Input", /) -> bytes:
        """Takes a chunk, and returns the blocks that it completes: often none."""
        data, layout = array_of(chunk)
        with self._lock:
            if self._options is not None and memoryview(data).nbytes > 0:
                set_layout(self._context, layout, self._options)
                self._options = None
            return self._run(data, Directive.CONTINUE)

    def flush(self) -> bytes:
        """Returns what is needed to decode everything pushed so far. The model carries on."""
        return self._run(b"", Directive.FLUSH)

    def finish(self) -> bytes:
        """Returns the rest of the frame."""
        return self._run(b"", Directive.END)


class Decompressor(_Stream):
    """Decompresses piece by piece: one frame, or several concatenated.

    `max_output_size` limits the total. Without it, each `push` may return up to 1 GiB.
    """

    def __init__(self, **options: Unpack[DecompressOptions]) -> None:
        super().__init__(Role.DECODER)
        if options.get("max_output_size") is None:
            self._most_at_once = DEFAULT_MAX_OUTPUT
        with self._lock:
            set_options(self._context, options, DECOMPRESS, "Decompressor")

    def push(self, chunk: "Binary", /) -> bytes:
        """Takes a chunk, and returns the bytes of the blocks that it completes, verified."""
        return self._run(binary_of(chunk), Directive.CONTINUE)

    def finish(self) -> bytes:
        """Raises `truncated` if a frame is unfinished. Every byte is out, so it returns none."""
        return self._run(b"", Directive.END)

    def _step(self, data: memoryview, directive: Directive) -> tuple[int, bytes, bool]:
        """For a reader that wants the output in bounded parts."""
        with self._working():
            return self._context.stream(data, directive)
