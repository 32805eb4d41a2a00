"""Files in a folder that an agent may change at any moment: no link is followed, no read waits."""

import contextlib
import errno
import os
import secrets
import stat
from collections.abc import Iterator
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, decode


@contextlib.contextmanager
def opened(folder: Path) -> Iterator[int]:
    """A descriptor for the functions below. Its parent must be beyond the agent's reach."""
    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def read(folder: int, name: str) -> bytes:
    """At most one byte more than a source may have."""
    descriptor = os.open(name, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK, dir_fd=folder)
    try:
        if not stat.S_ISREG(os.fstat(descriptor).st_mode):
            raise OSError(errno.EINVAL, "not a regular file")
        with os.fdopen(descriptor, "rb", closefd=False) as file:
            return file.read(MAX_SOURCE_BYTES + 1)
    finally:
        os.close(descriptor)


def write(folder: int, name: str, text: str) -> None:
    """It appears whole, in place of whatever had its name."""
    part = secrets.token_hex(8)
    descriptor = os.open(part, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o644, dir_fd=folder)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(text.encode("utf-8", "backslashreplace"))
        os.replace(part, name, src_dir_fd=folder, dst_dir_fd=folder)
    except OSError:
        os.unlink(part, dir_fd=folder)
        raise


def as_text(data: bytes) -> str:
    """Raises InputError unless it is some text, of a size that a source may have."""
    if len(data) > MAX_SOURCE_BYTES:
        raise InputError(f"larger than the limit of {MAX_SOURCE_BYTES // 2**20} MB")
    try:
        text = decode(data).encode("utf-8", "backslashreplace").decode()
    except ValueError:
        raise InputError("not in the encoding that it declares") from None
    if not text.strip():
        raise InputError("empty")
    return text
