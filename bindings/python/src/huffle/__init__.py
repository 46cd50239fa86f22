"""Fast lossless compression of small messages and typed arrays.

Huffle uses algorithms M and M+ by Steven Pigeon and Yoshua Bengio.
"""

from ._errors import HuffleError
from ._files import open
from ._frames import compress, decompress, decompress_into
from ._messages import MessageCompressor, MessageDecompressor, train_dictionary
from ._native import VERSION as __version__
from ._streams import Compressor, Decompressor

__all__ = [
    "Compressor",
    "Decompressor",
    "HuffleError",
    "MessageCompressor",
    "MessageDecompressor",
    "__version__",
    "compress",
    "decompress",
    "decompress_into",
    "open",
    "train_dictionary",
]
