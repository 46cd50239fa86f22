"""Packets, and the training of their dictionaries."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from ._data import array_of, binary_of
from ._engines import Lasting, Role, in_one_call
from ._errors import describe, invalid_argument
from ._native import Context
from ._options import MESSAGE, MessageOptions, choose, set_options

if TYPE_CHECKING:
    from ._data import Binary, Input


class _End(Lasting):
    def __init__(self, role: Role, options: MessageOptions) -> None:
        super().__init__(role)
        with self._lock:
            set_options(self._context, options, MESSAGE, type(self).__name__)
            self._context.check()


class MessageCompressor(_End):
    """Compresses each message into one packet, for a transport that keeps packets apart."""

    def __init__(self, **options: Unpack[MessageOptions]) -> None:
        super().__init__(Role.SENDER, options)

    def compress(self, message: "Input", /, *, store: bool | None = None) -> bytes:
        """Returns the packet for a message. Every linked packet must be sent, in order.

        With `store`, the message travels as it is and teaches the model nothing.
        """
        data = message if type(message) is bytes else array_of(message)[0]
        is_stored = store is not None and choose("store", store)
        with self._lock:
            return self._context.store(data) if is_stored else self._context.send(data)


class MessageDecompressor(_End):
    """Restores the packets of a `MessageCompressor` that has the same options.

    After a failure a linked one only repeats that failure, and an independent one carries on.
    """

    def __init__(self, **options: Unpack[MessageOptions]) -> None:
        super().__init__(Role.RECEIVER, options)

    def decompress(self, packet: "Binary", /) -> bytes:
        """Returns the message that a packet holds."""
        data = packet if type(packet) is bytes else binary_of(packet, "packet")
        with self._lock:
            return self._context.receive(data)


def train_dictionary(samples: "Iterable[Input]", /, *, max_size: int | None = None) -> bytes:
    """Makes a dictionary of up to `max_size` bytes from messages like those to come.

    The default is 32 KiB. It holds some of them whole, so guard it as you would them.
    """
    if isinstance(samples, str | bytes | bytearray | memoryview) or not isinstance(
        samples, Iterable
    ):
        raise invalid_argument(f"samples must be an iterable of messages, not {describe(samples)}")

    def work(context: Context) -> bytes:
        set_options(context, {"max_size": max_size}, ["max_size"], "train_dictionary")
        for sample in samples:
            context.add_sample(array_of(sample)[0])
        return context.train()

    return in_one_call(Role.TRAINER, work)
