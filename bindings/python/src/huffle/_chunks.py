"""What the codecs for Zarr 2 and Zarr 3 share. A chunk is one frame."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ._errors import HuffleError, describe, invalid_argument
from ._frames import compress, decompress_into

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

NAME = "huffle"


def configuration_of(level: int, format: int | None) -> dict[str, int]:
    """What the array's metadata holds."""
    configuration = {"level": level} if format is None else {"level": level, "format": format}
    for name, value in configuration.items():
        if type(value) is not int:
            raise invalid_argument(f"{name} must be an int, not {describe(value)}")
    return configuration


def stored_settings(configuration: Mapping[str, object]) -> dict[str, object]:
    """Reading needs none of the values, so those of a later release fail only a write."""
    for name in configuration:
        if name not in ("level", "format"):
            raise invalid_argument(
                f"the codec has no option {describe(name)}; it takes level, format"
            )
    return dict(configuration)


def check_settings(level: int, format: int | None) -> None:
    """Refuses at once what would otherwise fail at the first chunk."""
    configuration_of(level, format)
    compress(b"", level=level, format=format)


def encode_chunk(chunk: "NDArray[np.generic]", level: int, format: int | None) -> bytes:
    # `compress` takes a row of bytes for anything at all, but a chunk's are nearly always numbers.
    is_bytes = chunk.dtype.kind in "ub" and chunk.itemsize == 1
    return compress(chunk, element="u8" if is_bytes else None, level=level, format=format)


def decode_chunk(packed: "NDArray[np.generic]", out: "NDArray[np.generic]") -> None:
    """Fills `out` exactly. Nothing is allocated for what a chunk claims beyond it."""
    try:
        size = decompress_into(packed, out, max_output_size=out.nbytes)
    except HuffleError as error:
        # Other limits, and a want of memory, have their own causes.
        if "maxOutputSize" not in str(error):
            raise
        raise _wrong_size("more", out.nbytes) from error
    if size != out.nbytes:
        raise _wrong_size(str(size), out.nbytes)


def _wrong_size(found: str, expected: int) -> HuffleError:
    return HuffleError(
        "corrupt",
        f"a chunk of this array has {expected} bytes, but this one decodes to {found};"
        " it belongs to another array, or the metadata has changed",
    )
