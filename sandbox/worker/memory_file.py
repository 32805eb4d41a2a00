"""A file with no name, to hand to another process."""

import ctypes
import os
from typing import IO

# Through libc, since conda's Pythons and some of uv's are built without `os.memfd_create`.
_CREATE = getattr(ctypes.CDLL(None), "memfd_create", None)
_CLOSE_ON_EXEC = 1


def memory_file() -> IO[bytes]:
    if _CREATE and (descriptor := _CREATE(b"worker", _CLOSE_ON_EXEC)) >= 0:
        return os.fdopen(descriptor, "w+b")
    import tempfile  # only here, as it slows the start

    return tempfile.TemporaryFile()
