import contextlib
import random

import pytest

import huffle


def prose(size, seed=1):
    words = ["the", "codec", "of", "and", "bananas", "tree", "a", "is", "window", "é"]
    return " ".join(random.Random(seed).choices(words, k=size // 2)).encode()[:size]


def readings(count):
    return [f'{{"sensor":{i % 9},"celsius":{i * 7 % 31}}}'.encode() for i in range(count)]


@contextlib.contextmanager
def refused(code, match=None):
    with pytest.raises(huffle.HuffleError, match=match) as caught:
        yield
    assert caught.value.code == code
