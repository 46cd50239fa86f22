"""Frames in one call."""

from typing import TYPE_CHECKING, Unpack

from ._data import array_of, binary_of, writable_of
from ._engines import Role, in_one_call
from ._native import Context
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

# The most that one call returns, unless it is told otherwise.
DEFAULT_MAX_OUTPUT = 2**30


def compress(data: "Input", /, **options: Unpack[CompressOptions]) -> bytes:
    """Compresses any buffer, or a string as UTF-8, into one frame.

    An array gives its element and its shape, unless the options do.
    """
    view, layout = array_of(data)

    def work(context: Context) -> bytes:
        set_options(context, options, COMPRESS, "compress")
        set_layout(context, layout, options)
        return context.compress(view)

    return in_one_call(Role.ENCODER, work)


def decompress(packed: "Binary", /, **options: Unpack[DecompressOptions]) -> bytes:
    """Restores one frame, or several concatenated. It refuses more than 1 GiB by default."""
    view = binary_of(packed)
    if options.get("max_output_size") is None:
        options["max_output_size"] = DEFAULT_MAX_OUTPUT

    def work(context: Context) -> bytes:
        set_options(context, options, DECOMPRESS, "decompress")
        return context.decompress(view)

    return in_one_call(Role.DECODER, work)


def decompress_into(
    packed: "Binary", out: "Binary", /, **options: Unpack[DecompressOptions]
) -> int:
    """Restores into the caller's buffer, and returns the number of bytes written.

    A buffer that is too small is refused before anything is written.
    """
    view, target = binary_of(packed), writable_of(out)

    def work(context: Context) -> int:
        set_options(context, options, DECOMPRESS, "decompress_into")
        return context.decompress_into(view, target)

    return in_one_call(Role.DECODER, work)
