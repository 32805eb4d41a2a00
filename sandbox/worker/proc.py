"""Reading /proc quickly, as this runs beside a timed heuristic and around each instance.

Paths are relative to it: walking from a container's root can cost a round trip to its driver.
"""

import contextlib
import functools
import os


@functools.cache
def _folder() -> int:
    return os.open("/proc", os.O_RDONLY)


def close() -> None:
    with contextlib.suppress(OSError):
        os.close(_folder())
    _folder.cache_clear()


def read(path: str) -> bytes:
    descriptor = os.open(path, os.O_RDONLY, dir_fd=_folder())
    try:
        return os.read(descriptor, 4096)
    finally:
        os.close(descriptor)


def numbers_in(path: str) -> set[int]:
    """The processes or threads that a folder lists. Empty if it is not there."""
    try:
        descriptor = os.open(path, os.O_RDONLY, dir_fd=_folder())
    except OSError:
        return set()
    try:
        return {int(name) for name in os.listdir(descriptor) if name.isdecimal()}  # noqa: PTH208
    except OSError:
        return set()
    finally:
        os.close(descriptor)
