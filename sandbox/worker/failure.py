"""An exception as a report that shows the heuristic's own frames and none of the worker's."""

import os
import re
import sys
import traceback
from pathlib import Path

from .answers import NotPlainData
from .wire import Kind, message

FILENAME = "heuristic.py"
_MAX_CHARS = 3000
_FRAMES = 6
_NOT_GRANTED = (
    "That import is not granted: a sandbox holds the standard library, NumPy, Numba "
    "and what its tools level gives."
)


class InterfaceError(Exception):
    """The file does not have a heuristic's form."""


def failure(error: BaseException) -> bytes:
    if isinstance(error, NotPlainData | InterfaceError):
        status = "malformed" if isinstance(error, NotPlainData) else "error"
        return message(Kind.FAILURE, {"status": status, "message": str(error)})
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == FILENAME]
    lines = traceback.format_list(frames[-_FRAMES:]) + traceback.format_exception_only(error)
    text = "".join(lines).strip("\n").replace(f"{Path(os.environ['KERNELS']).parent}/", "")
    text = re.sub(r"\x1b\[[0-9;]*m|(?<= at )0x[0-9a-f]+", "", text)  # colours and addresses
    text = re.sub(r"(?<![\w.])/[^\s\"']*/(?:site-packages|python3\.\d+)/", "", text)
    if len(text) > _MAX_CHARS:
        text = f"{text[: _MAX_CHARS * 2 // 3]}\n[...]\n{text[-_MAX_CHARS // 3 :]}"
    line = frames[-1].lineno if frames else getattr(error, "lineno", None)
    summary = f"{type(error).__name__}: {str(error)[:300].strip()}".splitlines()[0].rstrip(": ")
    if _is_refused_import(error):
        summary, text = f"{summary.partition(' (/')[0]}. {_NOT_GRANTED}", f"{text}\n{_NOT_GRANTED}"
    report = {
        "status": "memory" if isinstance(error, MemoryError) else "error",
        "message": f"line {line}: {summary}" if line else summary,
        "traceback": text,
    }
    return message(Kind.FAILURE, report)


def _is_refused_import(error: BaseException) -> bool:
    """As against a misspelt name in a module that is here."""
    if not isinstance(error, ImportError) or not error.name:
        return False
    top = error.name.partition(".")[0]
    if isinstance(error, ModuleNotFoundError):
        return top not in {*sys.stdlib_module_names, "numpy", "numba", "llvmlite"}
    return top == "evoheur" and hasattr(sys.modules.get(error.name), "__path__")
