"""Does the jobs of test/standalone/jobs.js, one for each line of JSON on standard input."""

import json
import re
import sys
from base64 import b64decode, b64encode
from functools import partial

import huffle


def failure_of(error):
    return {"code": error.code, "message": str(error)}


def outcome_of(action, *arguments):
    try:
        return b64encode(action(*arguments)).decode()
    except huffle.HuffleError as error:
        return failure_of(error)


def coder_for(role, options):
    if role == "encoder":
        huffle.Compressor(**options)
        return partial(huffle.compress, **options)
    if role == "decoder":
        huffle.Decompressor(**options)
        return partial(huffle.decompress, **options)
    if role == "sender":
        return huffle.MessageCompressor(**options).compress
    return huffle.MessageDecompressor(**options).decompress


def run(role, options, inputs):
    options = {re.sub("[A-Z]", r"_\g<0>", name).lower(): value for name, value in options.items()}
    if "dictionary" in options:
        options["dictionary"] = b64decode(options["dictionary"])
    inputs = [b64decode(text) for text in inputs]
    if role == "trainer":
        return [outcome_of(partial(huffle.train_dictionary, **options), inputs)]
    try:
        coder = coder_for(role, options)
    except huffle.HuffleError as error:
        return [failure_of(error)]
    return [outcome_of(coder, data) for data in inputs]


for line in sys.stdin:
    print(json.dumps(run(**json.loads(line))))
