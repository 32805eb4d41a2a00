"""Makes a process cheap to fork. Copying and freeing its page tables is most of that cost."""

import contextlib
import ctypes
import gc
import re
from pathlib import Path

_MADV_COLLAPSE = 25
_HEAPS = re.compile(r"^(\w+)-(\w+) rw-p 0+ 00:00 0 *(?:\[heap\])?$", re.MULTILINE)


def freeze() -> None:
    """So that collections in a forked child do not copy this process's pages."""
    gc.freeze()
    gc.enable()


def use_huge_pages() -> None:
    """For the memory now in use. Before Linux 6.1, and on other systems, it does nothing."""
    with contextlib.suppress(OSError):
        for bounds in _HEAPS.findall(Path("/proc/self/maps").read_text()):
            start, end = (int(bound, 16) for bound in bounds)
            ctypes.CDLL(None).madvise(
                ctypes.c_void_p(start), ctypes.c_size_t(end - start), _MADV_COLLAPSE
            )
