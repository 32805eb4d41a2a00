"""Paths as people give them."""

import contextlib
import errno
import os
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.records import quoted


def given_path(given: object) -> Path:
    """With `~` expanded. One that no file could have is refused, so that it is safe to look at."""
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"expected a path, not {quoted(given)}")
    path = Path(given)
    try:
        with contextlib.suppress(RuntimeError):  # no such user: the name just starts with `~`
            path = path.expanduser()
        path.stat()
    except ValueError:
        raise InputError(f"{str(path)!r:.200} cannot be the name of a file here") from None
    except OSError as error:
        if error.errno in (errno.ELOOP, errno.ENAMETOOLONG):
            raise InputError(f"{path!s:.200}: {os.strerror(error.errno).lower()}") from None
    return path.absolute() if str(path).startswith("~") else path
