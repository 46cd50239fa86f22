"""Which engine a piece of work runs in. An engine serves one thread at a time."""

import os
import threading
import weakref
from collections.abc import Callable
from enum import IntEnum
from typing import Self, TypeVar

from . import _native
from ._errors import HuffleError

T = TypeVar("T")

# An engine's memory never shrinks, so one that has grown past this is given no more work.
_LARGE = 64 << 20

# So many full models are well within what one engine can hold.
_MOST_CONTEXTS = 256

_CORES = os.cpu_count() or 1


class Role(IntEnum):
    ENCODER = 0
    DECODER = 1
    SENDER = 2
    RECEIVER = 3
    TRAINER = 4


# A call takes one of these to itself. One that another thread holds at a fork is simply not here.
_idle: list[_native.Engine] = []


def in_one_call(role: Role, work: Callable[[_native.Context], T]) -> T:
    try:
        engine = _idle.pop()
    except IndexError:
        engine = _native.Engine()
    context = _native.Context(engine, role)
    is_sound = True
    try:
        return work(context)
    except HuffleError as error:
        is_sound = error.code != "engine-unavailable"
        raise
    finally:
        context.close()
        if is_sound and engine.load()[1] < _LARGE and len(_idle) < 2 * _CORES:
            _idle.append(engine)


class _Shared:
    """An engine for streams and ends, which outlive a call."""

    def __init__(self) -> None:
        self.engine = _native.Engine()
        # A signal handler may use the engine between two calls of the code that it interrupts.
        self.lock = threading.RLock()

    def open(self, role: Role) -> _native.Context | None:
        """None if it is full, in use by another thread, or has failed."""
        if not self.lock.acquire(blocking=False):
            return None
        try:
            contexts, size = self.engine.load()
            has_room = contexts < _MOST_CONTEXTS and size < _LARGE
            return _native.Context(self.engine, role) if has_room else None
        except HuffleError:
            return None
        finally:
            self.lock.release()


class _Sharing:
    """Deals contexts out to as many engines as there are cores, so that threads seldom wait."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._current: list[_Shared | None] = [None] * _CORES
        self._turn = 0
        self._all: weakref.WeakSet[_Shared] = weakref.WeakSet()
        self._held: list[_Shared] = []

    def open(self, role: Role) -> tuple[_native.Context, _Shared]:
        with self._lock:
            self._turn = (self._turn + 1) % _CORES
            shared = self._current[self._turn]
            context = shared.open(role) if shared else None
            if shared is None or context is None:
                shared = self._current[self._turn] = _Shared()
                self._all.add(shared)
                context = _native.Context(shared.engine, role)
            return context, shared

    def hold(self) -> None:
        """Waits until no engine is in use, so that a child process gets each of them whole."""
        self._lock.acquire()
        self._held = list(self._all)
        for shared in self._held:
            shared.lock.acquire()

    def let_go(self) -> None:
        while self._held:
            self._held.pop().lock.release()
        self._lock.release()


_sharing = _Sharing()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_sharing.hold, after_in_parent=_sharing.let_go, after_in_child=_sharing.let_go
    )


class Lasting:
    """Something that holds memory in an engine. That is also given back when it is collected."""

    def __init__(self, role: Role) -> None:
        self._context, self._shared = _sharing.open(role)
        self._lock = self._shared.lock

    def close(self) -> None:
        """Gives the memory back at once. Any later call but this one raises."""
        with self._lock:
            self._context.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
