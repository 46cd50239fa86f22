"""The compressor for Zarr 2. It needs numcodecs, which finds it by the id `huffle`."""

from typing import TYPE_CHECKING, Self

import numpy as np
from numcodecs.abc import Codec
from numcodecs.compat import ensure_contiguous_ndarray, ensure_ndarray
from numpy.typing import NDArray

from ._chunks import (
    NAME,
    check_settings,
    configuration_of,
    decode_chunk,
    encode_chunk,
    stored_settings,
)
from ._errors import HuffleError
from ._frames import DEFAULT_MAX_OUTPUT, decompress

if TYPE_CHECKING:
    from ._data import Binary

__all__ = ["Huffle"]


def _in_memory_order(array: NDArray[np.generic]) -> NDArray[np.generic]:
    return array.T if array.flags.f_contiguous and not array.flags.c_contiguous else array


class Huffle(Codec):  # type: ignore[misc]
    """Compresses a chunk's bytes as they lie in memory, and takes element and shape from it."""

    codec_id = NAME

    def __init__(self, level: int = 1, format: int | None = None) -> None:
        check_settings(level, format)
        self.level = level
        self.format = format

    def encode(self, buf: "Binary") -> bytes:
        chunk = ensure_ndarray(buf)
        if chunk.dtype.hasobject:
            # Programs that use numcodecs expect this class of error.
            raise TypeError("an array of objects needs a filter, such as VLenUTF8, before Huffle")
        if chunk.nbytes > DEFAULT_MAX_OUTPUT:
            raise HuffleError(
                "limit-exceeded",
                f"a chunk of {chunk.nbytes} bytes is over 1 GiB; choose smaller chunks",
            )
        return encode_chunk(_in_memory_order(chunk), self.level, self.format)

    def decode(self, buf: "Binary", out: "Binary | None" = None) -> "Binary":
        packed = ensure_contiguous_ndarray(buf)
        if out is None:
            return decompress(packed)
        decode_chunk(packed, ensure_contiguous_ndarray(out))
        return out

    @classmethod
    def from_config(cls, config: dict[str, object]) -> Self:
        codec = cls()
        codec.__dict__.update(stored_settings(config))
        return codec

    def get_config(self) -> dict[str, str | int]:
        return {"id": NAME, **configuration_of(self.level, self.format)}

    def __repr__(self) -> str:
        configuration = configuration_of(self.level, self.format)
        return f"Huffle({', '.join(f'{name}={value}' for name, value in configuration.items())})"
