"""The codecs for Zarr, which finds them by the name `huffle`. This module needs zarr 3.1."""

import asyncio
from dataclasses import dataclass
from typing import Self

import numpy as np
from zarr.abc.buffer import Buffer, NDBuffer
from zarr.abc.codec import ArrayBytesCodec
from zarr.core.array_spec import ArraySpec
from zarr.core.common import JSON, parse_named_configuration

from ._chunks import (
    NAME,
    check_settings,
    configuration_of,
    decode_chunk,
    encode_chunk,
    stored_settings,
)
from ._errors import invalid_argument
from .numcodecs import Huffle

__all__ = ["Huffle", "HuffleCodec"]


def _stored_type(spec: ArraySpec) -> np.dtype[np.generic]:
    dtype: np.dtype[np.generic] = spec.dtype.to_native_dtype()
    if dtype.hasobject:
        raise invalid_argument(
            f"HuffleCodec takes types of fixed size, not {type(spec.dtype).__name__};"
            ' choose one such as "U16", or leave this array to the default serializer'
        )
    return dtype.newbyteorder("<")


@dataclass(frozen=True)
class HuffleCodec(ArrayBytesCodec):
    """The serializer for Zarr 3. A chunk is one frame of its elements, little-endian, in C order.

    Pass `compressors=None` with it, or Zarr adds its default compressor.
    """

    level: int = 1
    format: int | None = None

    is_fixed_size = False

    def __post_init__(self) -> None:
        check_settings(self.level, self.format)

    @classmethod
    def from_dict(cls, data: dict[str, JSON]) -> Self:
        _, configuration = parse_named_configuration(data, NAME, require_configuration=False)
        codec = cls()
        codec.__dict__.update(stored_settings(configuration or {}))
        return codec

    def to_dict(self) -> dict[str, JSON]:
        return {"name": NAME, "configuration": configuration_of(self.level, self.format)}

    def evolve_from_array_spec(self, array_spec: ArraySpec) -> Self:
        # Unlike `validate`, this is also called inside a shard.
        _stored_type(array_spec)
        return self

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        raise NotImplementedError("the size of a chunk depends on its data")

    def _encode_sync(self, chunk_array: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        # Zarr may hand over the caller's own array, in either byte order.
        chunk = chunk_array.as_numpy_array().astype(_stored_type(chunk_spec), order="C", copy=False)
        packed = encode_chunk(chunk, self.level, self.format)
        return chunk_spec.prototype.buffer.from_bytes(packed)

    def _decode_sync(self, chunk_bytes: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        chunk = np.empty(chunk_spec.shape, _stored_type(chunk_spec))
        decode_chunk(chunk_bytes.as_numpy_array(), chunk)
        native = chunk.astype(chunk_spec.dtype.to_native_dtype(), copy=False)
        return chunk_spec.prototype.nd_buffer.from_numpy_array(native)

    # The core releases the GIL, so these threads work side by side.

    async def _encode_single(self, chunk_array: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._encode_sync, chunk_array, chunk_spec)

    async def _decode_single(self, chunk_bytes: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        return await asyncio.to_thread(self._decode_sync, chunk_bytes, chunk_spec)
