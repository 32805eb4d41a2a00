"""An exception as a message. This needs only the standard library, as an install may be broken."""

import contextlib
import os
import sys
import tempfile
import threading
import traceback
from collections.abc import Iterator
from pathlib import Path

from evoheur.errors import EvoheurError, plain

_MESSAGE_CHARS = 200


def print_error(message: str) -> None:
    print(f"evoheur: {plain(message)}", file=sys.stderr)


def explain(error: BaseException) -> None:
    if isinstance(error, EvoheurError):
        message = str(error)
    elif isinstance(error, OSError) and error.strerror:
        is_named = isinstance(error.filename, str | bytes | os.PathLike)
        message = f"{os.fsdecode(error.filename)}: {error.strerror}" if is_named else error.strerror
    else:
        message = _unexpected(error)
    try:
        Path.cwd()
    except FileNotFoundError:
        message += " (the working folder has been deleted: change to one that exists)"
    print_error(message)


@contextlib.contextmanager
def explaining_threads() -> Iterator[None]:
    def hook(failure: threading.ExceptHookArgs) -> None:
        if isinstance(failure.exc_value, Exception):
            explain(failure.exc_value)

    before, threading.excepthook = threading.excepthook, hook
    try:
        yield
    finally:
        threading.excepthook = before


def _unexpected(error: BaseException) -> str:
    said = " ".join(str(error).split())[:_MESSAGE_CHARS]
    line = f"unexpected {type(error).__name__}: {said}".removesuffix(": ")
    try:
        handle, name = tempfile.mkstemp(prefix="evoheur-error-", suffix=".txt")
        with os.fdopen(handle, "w", encoding="utf-8", errors="backslashreplace") as file:
            traceback.print_exception(error, file=file)
    except OSError as failure:
        return f"{line}; its details could not be saved: {failure.strerror}"
    return f"{line}; the details are in {name}"
