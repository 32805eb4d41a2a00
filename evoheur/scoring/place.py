"""Where a heuristic was stopped, read from the stack that its sandbox reported.

The stack is untrusted text. It only ever adds words to an outcome.
"""

import re
from dataclasses import replace

from evoheur.scoring.outcome import Outcome

_FRAME = re.compile(r'^  File "heuristic\.py", line ([0-9]{1,7}) in (\S{1,100})$', re.MULTILINE)
_COMPILING = re.compile(r"Compiling (\S{1,100})\n")
_ESCAPE = re.compile(r"\\x[a-f][0-9a-f]|\\u[0-9a-c][0-9a-f]{3}")
_MOST_FRAMES = 12
_LINE_CHARS = 300


def with_place(outcome: Outcome, stack: str, source: str) -> Outcome:
    """An outcome with no message, as after an overrun, gets only the traceback."""
    lines = re.split(r"\r\n?|\n", source)
    found = [(int(line), _unescaped(name)) for line, name in _FRAME.findall(stack)]
    frames = [(line, name) for line, name in found if 0 < line <= len(lines)][:_MOST_FRAMES]
    if not frames:
        return outcome
    place = "at line {}, in {}".format(*frames[0])
    if compiling := _COMPILING.match(stack):
        place += f", while Numba was compiling {compiling[1]}"
    shown = [
        f'  File "heuristic.py", line {line}, in {name}\n'
        f"    {lines[line - 1].strip()[:_LINE_CHARS]}"
        for line, name in reversed(frames)
    ]
    return replace(
        outcome,
        message=outcome.message and f"{outcome.message}, {place}",
        traceback="\n".join([*shown, f"Stopped {place}"]),
    )


def _unescaped(name: str) -> str:
    """`faulthandler` writes ASCII."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[0][2:], 16)), name)
