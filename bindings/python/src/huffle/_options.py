"""Turns keywords into the numbers of huffle.h. The core holds their limits and defaults."""

import math
import numbers
from array import array
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypedDict, get_args

from ._data import Layout, binary_of, is_numpy, width_of
from ._errors import HuffleError, describe, invalid_argument
from ._native import Context

if TYPE_CHECKING:
    from ._data import Binary

# Each name stands at its number. Elements start at 1.
Method = Literal[
    "auto", "static", "blockwise", "m", "mplus", "fgk", "vitter", "forward", "hybrid", "context"
]
Element = Literal["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64", "f16", "bf16", "f32", "f64"]


class CompressOptions(TypedDict, total=False):
    """Options for compression. One that does not apply to the method is refused."""

    method: Method | None
    element: Element | None
    checksum: bool | None
    format: int | None
    index: bool | None
    level: int | None
    channels: int | None
    shape: Sequence[int] | None
    window: int | Literal["auto"] | None
    interval: int | None
    rescale: bool | None
    dictionary: "Binary | None"
    restart: float | None


class DecompressOptions(TypedDict, total=False):
    max_output_size: float | None
    trailing: Literal["error", "ignore"] | None
    dictionary: "Binary | None"


class MessageOptions(TypedDict, total=False):
    """Both ends take the same."""

    dictionary: "Binary | None"
    independent: bool | None
    checksum: bool | None
    max_output_size: float | None
    history: int | None
    format: int | None


_NUMBERS = {
    "method": 0,
    "element": 1,
    "checksum": 2,
    "format": 3,
    "index": 4,
    "level": 5,
    "channels": 6,
    "window": 8,
    "interval": 9,
    "rescale": 10,
    "restart": 12,
    "max_output_size": 15,
    "trailing": 16,
    "independent": 17,
    "max_size": 18,
    "history": 19,
}
_AUTO_WINDOW = 13
_INPUT_ELEMENT = 14

_ELEMENTS: tuple[str, ...] = get_args(Element)
_FLAG = (False, True)

# The options that are one of some values, and the number of the first.
_CHOICES: dict[str, tuple[Sequence[object], int]] = {
    "method": (get_args(Method), 0),
    "element": (_ELEMENTS, 1),
    "trailing": (("error", "ignore"), 0),
    **dict.fromkeys(("checksum", "index", "rescale", "independent", "store"), (_FLAG, 0)),
}


def choose(name: str, value: object) -> int:
    choices, first = _CHOICES[name]
    if is_numpy(value) and value.shape == ():  # type: ignore[attr-defined]
        value = value.item()  # type: ignore[attr-defined]
    if not isinstance(value, type(choices[0])) or value not in choices:
        listed = ", ".join(map(str, choices))
        raise invalid_argument(f"{name} must be one of {listed}, not {describe(value)}")
    return first + choices.index(value)


def _set_number(context: Context, name: str, value: object) -> None:
    number = math.nan
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = -math.inf if value < 0 else math.inf
    try:
        context.set(_NUMBERS[name], number)
    except HuffleError as error:
        if number.is_integer() or math.isinf(number):
            raise
        # The core has seen only a number, and cannot quote what it stood for.
        raise invalid_argument(
            f"{str(error).rpartition(', not ')[0]}, not {describe(value)}"
        ) from None


def _set_shape(context: Context, shape: object) -> None:
    if not isinstance(shape, list | tuple) or not shape:
        raise invalid_argument(f"shape must be a sequence of dimensions, not {describe(shape)}")
    for i, size in enumerate(shape):
        if not isinstance(size, numbers.Integral) or size < 0:
            raise invalid_argument(
                f"shape[{i}] must be a whole number from 0 up, not {describe(size)}"
            )
    context.set_shape(array("Q", [min(size, 2**63) for size in shape]))


def set_options(
    context: Context, options: Mapping[str, object], allowed: Sequence[str], user: str
) -> None:
    for name, value in options.items():
        if name not in allowed:
            raise invalid_argument(
                f"{user} has no option {describe(name)}; it takes {', '.join(allowed)}"
            )
        if value is None:
            continue
        if name == "dictionary":
            context.set_dictionary(binary_of(value, name))  # type: ignore[arg-type]
        elif name == "shape":
            _set_shape(context, value)
        elif name in _CHOICES:
            context.set(_NUMBERS[name], choose(name, value))
        elif name == "window" and value == "auto":
            context.set(_AUTO_WINDOW, 1)
        else:
            _set_number(context, name, value)


def set_layout(context: Context, layout: Layout, options: CompressOptions) -> None:
    """Says what the input's own type tells, as far as the options leave that open."""
    if layout.element is None:
        return
    context.set(_INPUT_ELEMENT, 1 + _ELEMENTS.index(layout.element))
    is_auto = options.get("method") in (None, "auto") and options.get("dictionary") is None
    is_open = options.get("shape") is None and options.get("channels") is None
    # The shape counts the input's own elements.
    has_width = width_of(options.get("element") or layout.element) == width_of(layout.element)
    if layout.shape and is_auto and is_open and has_width:
        context.set_shape(array("Q", layout.shape))


COMPRESS = tuple(CompressOptions.__annotations__)
DECOMPRESS = tuple(DecompressOptions.__annotations__)
MESSAGE = tuple(MessageOptions.__annotations__)
