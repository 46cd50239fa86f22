"""Turns what a caller passes into bytes, and tells what kind of array they are."""

import math
import sys
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ._errors import HuffleError, describe, invalid_argument

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Buffer

    Binary: TypeAlias = Buffer | NDArray[np.generic]
    Input: TypeAlias = Binary | str


class Layout(NamedTuple):
    """What the bytes are an array of. The last dimensions may be the parts of one value."""

    element: str | None = None
    shape: tuple[int, ...] = ()


_PLAIN = Layout()

_OBJECTS = "an array of objects holds only their addresses; convert it to a type of fixed size"
_NOT_WRITABLE = "the output must be writable, and contiguous in C order"

# A last dimension of up to so many is taken for channels.
_MOST_CHANNELS = 16

# As many as the option `shape` takes.
_MOST_DIMENSIONS = 32

# The kinds of number, by the letters of the struct module and of NumPy.
_STRUCT_KINDS = {
    **dict.fromkeys("bhilqn", "i"),
    **dict.fromkeys("BHILQN?c", "u"),
    **dict.fromkeys("efd", "f"),
}
_NUMPY_KINDS = {"i": "i", "M": "i", "m": "i", "u": "u", "b": "u", "f": "f"}


def _number(kind: str | None, width: int, is_little: bool) -> Layout:
    if kind and width <= 8 and (is_little or width == 1):
        return Layout(f"{kind}{8 * width}")
    # Each of its bytes is then a channel of its own.
    return Layout("u8", (width,))


def _value_layout(dtype: "np.dtype[np.generic]") -> Layout:
    if dtype.subdtype:
        base, shape = dtype.subdtype
        inner = _value_layout(base)
        return Layout(inner.element, (*shape, *inner.shape))
    is_little = dtype.byteorder != ">"
    if dtype.fields:
        parts = {_value_layout(field[0]).element for field in dtype.fields.values()}
        element = parts.pop() if len(parts) == 1 else None
        width = width_of(element)
        return (
            Layout(element, (dtype.itemsize // width,))
            if element and dtype.itemsize % width == 0
            else _number(None, dtype.itemsize, True)
        )
    if dtype.name == "bfloat16":
        return Layout("bf16")
    if dtype.kind == "c":
        half = _number("f", dtype.itemsize // 2, is_little)
        return Layout(half.element, (2, *half.shape))
    if dtype.kind in "SU":
        return _PLAIN
    return _number(_NUMPY_KINDS.get(dtype.kind), dtype.itemsize, is_little)


def _array_layout(value: Layout, shape: tuple[int, ...]) -> Layout:
    outer = tuple(size for size in shape if size != 1) or (1,)
    parts = math.prod(value.shape)
    if value.shape and len(outer) > 1 and outer[-1] * parts <= _MOST_CHANNELS:
        dimensions = (*outer[:-1], outer[-1] * parts)
    else:
        dimensions = (*outer, parts) if value.shape else outer
    # One dimension would only stop the search for channels, and bytes in a row may hold anything.
    if len(dimensions) > 1 and value.element:
        return Layout(value.element, dimensions[-_MOST_DIMENSIONS:])
    return _PLAIN if value.element == "u8" else Layout(value.element)


def width_of(element: str | None) -> int:
    return int(element.lstrip("bfiu")) // 8 if element else 1


def is_numpy(data: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(data, numpy.ndarray | numpy.generic)


def _from_numpy(data: "NDArray[np.generic]") -> tuple[memoryview, Layout]:
    import numpy as np

    if data.dtype.hasobject:
        raise invalid_argument(_OBJECTS)
    layout = _array_layout(_value_layout(data.dtype), data.shape)
    # A subclass may have its own idea of its bytes, as a masked array has.
    if type(data) is np.ndarray and data.flags.c_contiguous and data.nbytes > 0:
        return data.reshape(-1).view(np.uint8).data, layout
    return memoryview(data.tobytes()), layout


def _not_binary(data: object, role: str) -> HuffleError:
    return invalid_argument(
        f"the {role} must be bytes, an array or another buffer, not {describe(data)}"
    )


def _view_of(data: "Binary", role: str) -> memoryview:
    try:
        view = memoryview(data)  # type: ignore[arg-type, unused-ignore]
    except (TypeError, ValueError):
        raise _not_binary(data, role) from None
    if "O" in view.format.split(":")[0]:
        raise invalid_argument(_OBJECTS)
    return view


def array_of(data: "Input", role: str = "input") -> tuple[bytes | memoryview, Layout]:
    """The bytes of binary data, as `tobytes()` gives them, or of text, as UTF-8."""
    if isinstance(data, bytes):
        return data, _PLAIN
    if isinstance(data, str):
        try:
            return data.encode(), _PLAIN
        except UnicodeEncodeError:
            raise invalid_argument(
                "the string has half a surrogate pair, which UTF-8 cannot hold; pass bytes"
            ) from None
    if is_numpy(data):
        return _from_numpy(data)  # type: ignore[arg-type]
    view = _view_of(data, role)
    value = _number(
        _STRUCT_KINDS.get(view.format.lstrip("@=<>!")), view.itemsize, view.format[0] not in ">!"
    )
    if value == Layout("u8", (1,)):
        value = Layout("u8")
    return (view if view.c_contiguous else view.tobytes()), _array_layout(value, view.shape or ())


def binary_of(data: "Binary", role: str = "input") -> bytes | memoryview:
    """The same for what cannot be text."""
    if isinstance(data, str):
        raise _not_binary(data, role)
    return array_of(data, role)[0]


def writable_of(out: "Binary") -> memoryview:
    if is_numpy(out):
        import numpy as np

        if not (out.flags.c_contiguous and out.flags.writeable):  # type: ignore[union-attr]
            raise invalid_argument(_NOT_WRITABLE)
        array = np.asarray(out)
        return _from_numpy(array)[0] if array.nbytes else memoryview(bytearray())
    view = _view_of(out, "output")
    if view.readonly or not view.c_contiguous:
        raise invalid_argument(_NOT_WRITABLE)
    return view
