"""An exception as a report that shows the heuristic's own frames and none of the worker's."""

import linecache
import os
import re
import sys
import traceback
from pathlib import Path

from .answers import NotPlainData
from .excerpt import Excerpt
from .wire import Kind, message

FILENAME = "heuristic.py"
HELPERS: set[str] = set()
"""The paths of the modules that came with the heuristic, whose frames are its own too."""
_EACH_END_BYTES = 10_000
_SUMMARY_CHARS = 300
_COLOUR = r"\x1b\[[0-9;]*m"
_FRAMES = 6
_NOT_GRANTED = (
    "That import is not granted: a sandbox holds the standard library, NumPy, Numba, "
    "what its tools level gives and the packages named with --grant."
)
_NO_BLAS = "A file that tries to import SciPy gets Numba's linear algebra only with --grant scipy."


class InterfaceError(Exception):
    """The file does not have a heuristic's form."""


def failure(error: BaseException) -> bytes:
    if isinstance(error, NotPlainData | InterfaceError):
        status = "malformed" if isinstance(error, NotPlainData) else "error"
        return message(Kind.FAILURE, {"status": status, "message": str(error)})
    home = f"{Path(os.environ['KERNELS']).parent}/"
    stack = traceback.extract_tb(error.__traceback__)
    own = [f for f in stack if f.filename.removeprefix(home) in {FILENAME, *HELPERS}]
    frames = [frame for frame in own if frame.filename == FILENAME]
    lines = traceback.format_list(own[-_FRAMES:]) + traceback.format_exception_only(error)
    text = "".join(lines).strip("\n").replace(home, "")
    text = re.sub(rf"{_COLOUR}|(?<= at )0x[0-9a-f]+", "", text)
    text = re.sub(r"(?<![\w.])/[^\s\"']*/(?:site-packages|python3\.\d+)/", "", text)
    line = frames[-1].lineno if frames else getattr(error, "lineno", None)
    said = str(error)
    if _is_from_compiler(error):
        said = _gist(text.partition(f"{type(error).__name__}: ")[2])
        if found := re.search(rf'File "{FILENAME}", line (\d+):', text):
            line = int(found[1])
            text += f"\n\nLine {line} is: {linecache.getline(FILENAME, line).strip()}"
    said = said[:_SUMMARY_CHARS].strip()
    summary = f"{type(error).__name__}: {said}".splitlines()[0].rstrip(": ")
    if _is_refused_import(error):
        summary, text = f"{summary.partition(' (/')[0]}. {_NOT_GRANTED}", f"{text}\n{_NOT_GRANTED}"
    if "is required for linear algebra" in text:
        summary += f". {_NO_BLAS}"
    if own and own[-1].filename != FILENAME:
        summary += f" (in {own[-1].filename.removeprefix(home)}, line {own[-1].lineno})"
    excerpt = Excerpt(_EACH_END_BYTES)
    excerpt.add(text.encode(errors="backslashreplace"))
    report = {
        "status": "memory" if isinstance(error, MemoryError) else "error",
        "message": f"line {line}: {summary}" if line else summary,
        "traceback": excerpt.text(),
    }
    return message(Kind.FAILURE, report)


def _is_from_compiler(error: BaseException) -> bool:
    return type(error).__module__ == "numba.core.errors"


def _gist(said: str) -> str:
    """Numba opens with the name of its pipeline, and may give the signature on a later line."""
    lines = [line.strip(" >") for line in said.splitlines() if line.strip()]
    first, second, *_ = *(line for line in lines if not line.startswith("Failed in ")), "", ""
    return f"{first} {second}" if first.endswith(":") else first


def _is_refused_import(error: BaseException) -> bool:
    """As against a misspelt name in a module that is here."""
    if not isinstance(error, ImportError) or not error.name:
        return False
    top = error.name.partition(".")[0]
    if isinstance(error, ModuleNotFoundError):
        return top not in {*sys.stdlib_module_names, "numpy", "numba", "llvmlite"}
    return top == "evoheur" and hasattr(sys.modules.get(error.name), "__path__")
