import json
from typing import Literal

Code = Literal[
    "invalid-argument",
    "not-huffle",
    "unsupported-version",
    "truncated",
    "corrupt",
    "limit-exceeded",
    "engine-unavailable",
]


class HuffleError(Exception):
    """Every failure in Huffle. `code` is for programs; the message names cause and remedy."""

    __module__ = "huffle"

    def __init__(self, code: Code, message: str) -> None:
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[1])


def invalid_argument(message: str) -> HuffleError:
    return HuffleError("invalid-argument", message)


def describe(value: object) -> str:
    """A caller's value, as it may safely stand in a message."""
    if isinstance(value, str):
        return json.dumps(value[:40])
    if value is None or isinstance(value, float) or (isinstance(value, int) and abs(value) < 2**64):
        return str(value)
    return f"a value of type {type(value).__name__}"
