"""Builds the extension from the C library, which a source distribution carries in `library/`."""

import os
import platform
import shutil
import subprocess
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LIBRARY = Path("library")
CORE = LIBRARY / "huffle-core.c"

PORTABLE = bool(os.environ.get("HUFFLE_PORTABLE"))


def gather_library() -> None:
    """In a checkout, has Node translate the core, and brings it here with the rest of the C."""
    node = shutil.which("node")
    if node is None:
        raise SystemExit("Building Huffle from a checkout needs Node. Its sdist does not.")
    subprocess.run([node, ROOT / "scripts/ready.js", "--c"], check=True)
    shutil.rmtree(HERE / LIBRARY, ignore_errors=True)
    shutil.copytree(ROOT / "bindings/c/src", HERE / LIBRARY)
    generated = [ROOT / "build/generated" / name for name in ("huffle-core.c", "huffle-core.h")]
    for file in [ROOT / "bindings/c/include/huffle.h", *generated]:
        shutil.copy2(file, HERE / LIBRARY)
    for name in ("LICENSE", "NOTICE"):
        shutil.copy2(ROOT / name, HERE)


class BuildWithCore(build_ext):
    """Only the core may use newer instructions: the rest has to tell whether they are there."""

    def build_extension(self, ext: Extension) -> None:
        # A fused multiply and add would round differently, and so change the bytes written.
        flags = [*ext.extra_compile_args, "-ffp-contract=off", "-fno-math-errno"]
        if platform.machine().lower() in ("x86_64", "amd64") and not PORTABLE:
            flags += ["-msse4.2", "-mpopcnt"]
        ext.extra_objects = self.compiler.compile(
            [str(CORE)], self.build_temp, include_dirs=ext.include_dirs, extra_postargs=flags
        )
        super().build_extension(ext)


if (ROOT / "assembly/standalone").is_dir():
    gather_library()

sources = [*Path("native").glob("*.c"), *LIBRARY.glob("*.c")]
extension = Extension(
    "huffle._native",
    sources=sorted(str(source) for source in sources if source != CORE),
    depends=[str(CORE)],
    include_dirs=[str(LIBRARY)],
    define_macros=[
        ("Py_LIMITED_API", "0x030B0000"),
        ("HUFFLE_API", ""),
        *([("HUFFLE_PORTABLE", "1")] if PORTABLE else []),
    ],
    libraries=["m"],
    extra_compile_args=["-std=gnu11", "-O2", "-g0", "-fvisibility=hidden"],
    py_limited_api=True,
)
setup(
    ext_modules=[extension],
    cmdclass={"build_ext": BuildWithCore},
    options={"bdist_wheel": {"py_limited_api": "cp311"}},
)
