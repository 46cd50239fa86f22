"""The server of server.js, in Python.

pip install websockets ./bindings/python
python examples/websocket/server.py
"""

import asyncio
import json
from collections.abc import AsyncIterator, Sequence

from websockets import CloseCode, ConnectionClosed, Subprotocol
from websockets.asyncio.server import ServerConnection, serve

import huffle

PROTOCOL = Subprotocol("huffle.v1")
START, CHANGE = "\0huffle", ""
MAX_MESSAGE = 2**20


class Socket:
    """A connection that compresses if the subprotocol was agreed. One task at a time may send."""

    def __init__(self, connection: ServerConnection) -> None:
        self.connection = connection
        self.is_agreed = connection.subprotocol == PROTOCOL
        self.sender = huffle.MessageCompressor()
        self.sends_text = True

    async def start(self) -> None:
        if self.is_agreed:
            await self.connection.send(START)

    async def send(self, message: str | bytes) -> None:
        if self.is_agreed:
            if self.sends_text != isinstance(message, str):
                self.sends_text = not self.sends_text
                await self.connection.send(CHANGE)
            message = self.sender.compress(message)
        await self.connection.send(message)

    async def __aiter__(self) -> AsyncIterator[str | bytes]:
        receiver, is_text = None, True
        async for frame in self.connection:
            if self.is_agreed and frame == START:
                receiver, is_text = huffle.MessageDecompressor(max_output_size=MAX_MESSAGE), True
            elif receiver is None:
                yield frame
            elif frame == CHANGE:
                is_text = not is_text
            elif isinstance(frame, str):
                raise huffle.HuffleError("corrupt", "the text is no signal")
            else:
                message = receiver.decompress(frame)
                yield message.decode() if is_text else message


async def talk(connection: ServerConnection) -> None:
    socket = Socket(connection)
    try:
        await socket.start()
        for sequence in range(1, 201):
            reading = {"sequence": sequence, "sensor": "boiler", "celsius": 60 + sequence % 9}
            await socket.send(json.dumps(reading, separators=(",", ":")))
        async for message in socket:
            await socket.send(message)
    except (huffle.HuffleError, UnicodeDecodeError) as error:
        code = getattr(error, "code", "corrupt")
        is_too_big = code == "limit-exceeded"
        await connection.close(
            CloseCode.MESSAGE_TOO_BIG if is_too_big else CloseCode.INVALID_DATA, code
        )
    except ConnectionClosed:
        pass


def choose(_: ServerConnection, offered: Sequence[Subprotocol]) -> Subprotocol | None:
    return PROTOCOL if PROTOCOL in offered else None


async def main() -> None:
    async with serve(
        talk, "127.0.0.1", 0, select_subprotocol=choose, compression=None, max_size=2 * MAX_MESSAGE
    ) as server:
        print(f"ws://127.0.0.1:{next(iter(server.sockets)).getsockname()[1]}", flush=True)
        await server.serve_forever()


asyncio.run(main())
