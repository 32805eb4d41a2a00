"""Bytes on disk to text, whatever the encoding and line ends, and back again safely."""

import codecs
import contextlib
import gzip
import io
import os
import re
import threading
import zlib
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.paths import given_path

MAX_DATA_BYTES = 32 * 2**20
MAX_SOURCE_BYTES = 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_GZIP = b"\x1f\x8b"
_OTHER_KINDS = {
    b"PK\x03\x04": "a zip archive, or an Excel or Word file",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text (RTF)",
    b"\x80\x04\x95": "a pickle",
    b"\x80\x05\x95": "a pickle",
    b"\x93NUMPY": "a NumPy array",
    b"version https://git-lfs": "a pointer to one, which `git lfs pull` fetches",
}
_DECLARED = re.compile(rb"\A(?:[^\n]*\n)?[ \t]*#[^\n]*?coding[:=][ \t]*([-\w.]+)")


class NotText(InputError):
    """The file is binary."""


def read_text(path: Path, limit: int = MAX_DATA_BYTES) -> str:
    """The file's text with `\\n` line ends."""
    try:
        with given_path(path).open("rb") as file:
            data = file.read(limit + 1)
        if data.startswith(_GZIP) and len(data) <= limit:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise NotText(f"{path}: compressed with gzip, and damaged or cut short") from None
    except OSError as error:
        raise InputError(f"{path}: {(error.strerror or 'cannot be read').lower()}") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit // 2**20} MB")
    try:
        return decode(data)
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


def decode(data: bytes) -> str:
    """Decode by byte-order mark, else as UTF-16 or UTF-8, else as declared, else Windows-1252."""
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise NotText(f"not a text file: it is {kind}")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(f"not valid {marked} at byte {error.start}") from None
        text = _legacy(data)
    text = text.rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise NotText("not a text file: it holds NUL bytes")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _wide(data: bytes) -> str | None:
    """UTF-16 with no mark shows as a NUL in every other byte."""
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def _legacy(data: bytes) -> str:
    declared = _DECLARED.match(data[:400])
    encodings = [declared[1].decode(), "cp1252"] if declared else ["cp1252"]
    for encoding in encodings:
        try:
            with contextlib.suppress(UnicodeDecodeError, LookupError):
                return data.decode(encoding)
        except UnicodeError:
            raise InputError(f"it declares the encoding {encoding}: save it as UTF-8") from None
    return data.decode("latin-1")


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode("utf-8", "backslashreplace"))


def write_bytes(path: Path, data: bytes) -> None:
    """A reader sees the old file or the new one, never half of either."""
    path = given_path(path)
    draft = path.parent / f".{os.getpid()}.{threading.get_ident()}.part"
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {(error.strerror or '').lower()}") from None
