"""A command at work in its folder, watched from a thread until it ends."""

import threading
from dataclasses import dataclass
from pathlib import Path

from evoheur.proposers.command.launch import Launch
from evoheur.proposers.command.mailbox import Mailbox
from evoheur.proposers.command.output import Output
from evoheur.proposers.command.process import Process
from evoheur.proposers.command.workspace import Workspace
from evoheur.proposers.protocol import Gate
from evoheur.store.records import Usage

POLL_SECONDS = 0.025
_STOPPED = "was stopped with the run"


@dataclass(frozen=True)
class Ending:
    status: int | None
    """None if it was killed."""
    how: str
    last_lines: str
    usage: Usage | None

    @property
    def could_not_run(self) -> bool:
        unconfinable = self.status == 1 and self.last_lines.startswith("bwrap: ")
        return unconfinable or self.status in (126, 127)

    def __str__(self) -> str:
        return self.how + (f"; its output ends: {self.last_lines}" if self.last_lines else "")


class Job:
    def __init__(self, launch: Launch, workspace: Workspace, log: Path, gate: Gate) -> None:
        self.mailbox = Mailbox(workspace.path)
        self.ending: Ending | None = None
        self._gate = gate
        self._killed_as = ""
        self._output = Output(log, f"The command started in {workspace.path}")
        command, environment = launch.command(workspace.path), launch.environment(workspace.path)
        self._process = Process(command, environment, workspace.path, self._output)
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    def kill(self, how: str = _STOPPED) -> None:
        """Returns once it has ended. `how` goes on from "the command"."""
        self._killed_as = self._killed_as or how
        self._watcher.join()

    def _watch(self) -> None:
        try:
            while self._process.running and not self._killed_as:
                self._process.read()
                self.mailbox.beat()
                if self._gate.closed.wait(POLL_SECONDS):
                    break
        finally:
            self._end()

    def _end(self) -> None:
        killed = self._process.running
        status = self._process.stop()
        how = (self._killed_as or _STOPPED) if killed else f"exited with status {status}"
        self._output.end(f"The command {how}")
        usage = self._process.meter.usage
        self.ending = Ending(None if killed else status, how, self._output.last_lines, usage)
