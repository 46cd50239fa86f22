import os
import resource
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import prose, readings

import huffle

TEXT = prose(300_000)


def converse(seed):
    """Ends come and go while other threads are inside their engines."""
    text = prose(20_000, seed)
    for _ in range(5):
        sender, receiver = huffle.MessageCompressor(), huffle.MessageDecompressor()
        for message in [*readings(20), text]:
            assert receiver.decompress(sender.compress(message)) == message
        assert huffle.decompress(huffle.compress(text, level=2)) == text
    return True


def test_many_threads_at_once():
    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(converse, range(32)))


def test_threads_may_share_an_end():
    options = {"dictionary": huffle.train_dictionary(readings(99)), "independent": True}
    sender, receiver = huffle.MessageCompressor(**options), huffle.MessageDecompressor(**options)
    messages = [prose(5000, seed) for seed in range(100)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(receiver.decompress, pool.map(sender.compress, messages))) == messages


def test_a_long_call_lets_other_threads_run():
    buffer = bytearray(1 << 21)
    frame = huffle.compress(prose(len(buffer)), method="context")
    worker = threading.Thread(target=huffle.decompress_into, args=(frame, buffer))
    worker.start()
    was_half_done = False
    while worker.is_alive():
        was_half_done |= buffer[0] != 0 and buffer[-1] == 0
    assert was_half_done


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_can_use_what_a_busy_parent_had():
    sender, receiver = huffle.MessageCompressor(), huffle.MessageDecompressor()
    busy = [huffle.MessageCompressor() for _ in range(os.cpu_count())]
    is_over = threading.Event()

    def keep_busy():
        while not is_over.wait(0.001):
            for end in busy:
                end.compress(TEXT[:30_000])
            huffle.compress(TEXT)

    worker = threading.Thread(target=keep_busy)
    worker.start()
    try:
        for _ in range(10):
            if (child := os.fork()) == 0:
                status = 1
                try:
                    signal.alarm(60)
                    status = int(
                        receiver.decompress(sender.compress(TEXT)) != TEXT or not converse(1)
                    )
                finally:
                    os._exit(status)
            assert os.waitpid(child, 0)[1] == 0
    finally:
        is_over.set()
        worker.join()


def test_ctrl_c_stops_a_long_call():
    frames = huffle.compress(prose(1 << 20), method="context") * 400
    out = bytearray(400 << 20)

    def interrupt_once_begun():
        while out[0] == 0:
            pass
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_once_begun, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        huffle.decompress_into(frames, out)
    signal.signal(signal.SIGINT, previous)
    assert out[-1] == 0
    assert huffle.decompress(huffle.compress(TEXT)) == TEXT


def resident_bytes():
    with open("/proc/self/statm") as statm:
        return int(statm.read().split()[1]) * resource.getpagesize()


@pytest.mark.skipif(not os.path.exists("/proc/self/statm"), reason="only Linux tells this")
def test_thousands_of_ends_are_cheap_and_their_memory_comes_back():
    before = resident_bytes()
    ends = [huffle.MessageCompressor() for _ in range(5000)]
    for message in readings(6):
        for end in ends:
            end.compress(message)
    assert resident_bytes() - before < 5000 * 80_000
    del ends, end
    assert resident_bytes() - before < 100_000_000
