"""The other end of `./try`. They talk through plain files, which any sandbox lets through."""

import contextlib
import os
import time
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from evoheur.files.text import MAX_SOURCE_BYTES
from evoheur.proposers.command import untrusted

PATIENCE_SECONDS = 30
"""`./try` gives up when the pulse has been still for this long."""
_PULSE_SECONDS = 0.5
_MOST_ENTRIES = 1000


def script() -> str:
    text = Path(__file__).with_name("try.sh").read_text()
    text = text.replace("@BYTES@", str(MAX_SOURCE_BYTES + 1))
    return text.replace("@TENTHS@", str(10 * PATIENCE_SECONDS))


@dataclass(frozen=True)
class Letter:
    """One call of `./try`. It copies the file itself, so we open no path that the agent names."""

    name: str
    data: bytes


class Mailbox:
    """An agent that damages it only loses its own answers, so no fault here is an error."""

    def __init__(self, folder: Path) -> None:
        self._box = folder / ".try"
        self._pulse = 0

    def take(self) -> Letter | None:
        """The oldest that is waiting."""
        with contextlib.suppress(OSError), untrusted.opened(self._box) as box:
            for name in _waiting(box):
                with contextlib.suppress(OSError):
                    data = untrusted.read(box, name)
                    os.unlink(name, dir_fd=box)
                    return Letter(name.removesuffix(".draft"), data)
        return None

    def answer(self, letter: Letter, text: str) -> None:
        self._put(f"{letter.name}.result", text)

    def refuse(self, letter: Letter, text: str) -> None:
        self._put(f"{letter.name}.refusal", text)

    def unread(self, letter: Letter) -> bool:
        """Whether its answer still lies here, as when its `./try` was killed."""
        with contextlib.suppress(OSError), untrusted.opened(self._box) as box:
            os.lstat(f"{letter.name}.result", dir_fd=box)
            return True
        return False

    def beat(self) -> None:
        if (pulse := int(time.monotonic() / _PULSE_SECONDS)) != self._pulse:
            self._pulse = pulse
            self._put("pulse", str(pulse))

    def _put(self, name: str, text: str) -> None:
        with contextlib.suppress(OSError), untrusted.opened(self._box) as box:
            untrusted.write(box, name, text.rstrip("\n") + "\n")


def _waiting(box: int) -> list[str]:
    with os.scandir(box) as entries:
        drafts = [e for e in islice(entries, _MOST_ENTRIES) if e.name.endswith(".draft")]
        drafts.sort(key=lambda entry: entry.stat(follow_symlinks=False).st_mtime_ns)
    return [entry.name for entry in drafts]
