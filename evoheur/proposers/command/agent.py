"""One command's part in a thread: its drafts, turn by turn, and then its note."""

import contextlib
import logging
import threading
import time
from itertools import count
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.text import write_text
from evoheur.proposers.command.job import POLL_SECONDS, Ending, Job
from evoheur.proposers.command.launch import Launch
from evoheur.proposers.command.tries import Tries
from evoheur.proposers.command.workspace import HEURISTIC, NOTE, PROMPT, Workspace
from evoheur.proposers.protocol import Gate, Request, Withdrawn, estimated_usage
from evoheur.store.records import Usage

log = logging.getLogger(__name__)

_NOTE_CHARS = 10_000


class Agent:
    """Making one starts the command. Its clock runs only while we wait for it."""

    def __init__(self, launch: Launch, records: Path, request: Request, gate: Gate) -> None:
        self._gate = gate
        self._limit = self._seconds_left = launch.seconds
        self._parent = request.parents[0] if request.parents else ""
        self._read = [request.prompt]
        self._closing, self._closed = threading.Lock(), False
        self.record = _new_folder(records, f"{request.id:04}")
        write_text(self.record / PROMPT, request.prompt)
        self._workspace = Workspace(launch.place, request.prompt, self._parent)
        try:
            self._job = Job(launch, self._workspace, self.record / "output.log", gate)
        except (InputError, OSError):
            self._workspace.remove()
            raise
        self._tries = Tries(self._job.mailbox)
        log.info("Started the command; its output goes to %s", self.record / "output.log")

    @property
    def drafts(self) -> int:
        return len(self._tries.sources)

    @property
    def ending(self) -> Ending:
        assert self._job.ending
        return self._job.ending

    def tell(self, feedback: str) -> None:
        if not self._job.ending:
            self._read.append(feedback)
        self._tries.deliver(feedback)

    def next_draft(self, *, spent: bool) -> str | None:
        """Wait for one. None once the command has ended, and has left none that it may offer."""
        deadline = time.monotonic() + self._seconds_left
        while True:
            ended = self._job.ending  # first, so that a last-moment call is not missed
            if self._gate.closed.is_set():
                raise Withdrawn
            if not ended and time.monotonic() > deadline:
                self._job.kill(f"timed out after {self._limit:g} s")
            elif letter := self._job.mailbox.take():
                if source := self._tries.serve(letter, spent=spent):
                    self._seconds_left = deadline - time.monotonic()
                    return source
            elif ended:
                return None if spent else self._left_behind()
            else:
                self._gate.sleep(POLL_SECONDS)

    def why_no_draft(self) -> str:
        try:
            self._workspace.text(HEURISTIC)
        except InputError as error:
            return f"the command's {HEURISTIC} was refused ({error}), and it {self.ending}"
        return f"the command gave no draft: it {self.ending}"

    def note(self) -> str:
        with contextlib.suppress(InputError):
            return self._workspace.text(NOTE)[:_NOTE_CHARS]
        return ""

    def usage(self) -> Usage:
        written = "".join([*self._tries.sources, self.note()])
        return self.ending.usage or estimated_usage("".join(self._read), written)

    def close(self) -> None:
        """Any thread may call it, and more than once."""
        with self._closing:
            if not self._closed:
                self._job.kill()
                self._workspace.copy_to(self.record)
                self._workspace.remove()
                self._closed = True

    def _left_behind(self) -> str | None:
        try:
            source = self._workspace.text(HEURISTIC)
        except InputError:
            return None
        known = ["", self._parent, *self._tries.sources]
        if source.splitlines() in [text.splitlines() for text in known]:
            return None
        self._tries.add(source)
        return source


def _new_folder(parent: Path, stem: str) -> Path:
    """A resumed run may ask again under the same id."""
    folders = (parent / (stem if number == 1 else f"{stem}-{number}") for number in count(1))
    folder = next(folder for folder in folders if not folder.exists())
    folder.mkdir(parents=True)
    return folder
