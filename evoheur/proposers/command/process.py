"""One run of the command, under its keeper."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from evoheur.proposers.command.output import Output
from evoheur.proposers.command.usage import Meter
from evoheur.proposers.command.workspace import PROMPT

_KEEPER = Path(__file__).with_name("keeper.py")
_PIPE_BYTES = 2**20
_STOP_SECONDS = 10


class Process:
    """For one thread's use."""

    def __init__(
        self, command: Sequence[str], environment: Mapping[str, str], folder: Path, output: Output
    ) -> None:
        self.meter = Meter()
        self._output = output
        self._keeper = subprocess.Popen(
            [sys.executable, "-I", "-S", _KEEPER, PROMPT, *command],
            env=environment,
            cwd=folder,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the harness to handle
        )
        assert self._keeper.stdin and self._keeper.stdout and self._keeper.stderr
        self._lifeline = self._keeper.stdin
        self._printed, self._errors = self._keeper.stdout, self._keeper.stderr
        for pipe in (self._printed, self._errors):
            os.set_blocking(pipe.fileno(), False)

    @property
    def running(self) -> bool:
        return self._keeper.poll() is None

    def read(self) -> None:
        """Take what it has printed, without waiting."""
        if printed := self._printed.read(_PIPE_BYTES):
            self.meter.feed(printed)
            self._output.add(printed)
        if errors := self._errors.read(_PIPE_BYTES):
            self._output.add(errors)

    def stop(self) -> int:
        """End it and its descendants, if any are left, and give its exit status."""
        self._lifeline.close()
        try:
            self._keeper.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._keeper.kill()
        status = self._keeper.wait()
        self.read()
        self.meter.feed(b"\n")
        self._printed.close()
        self._errors.close()
        return status if status >= 0 else 128 - status
