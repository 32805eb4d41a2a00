"""How the command is started: its settings checked, its confinement and its environment."""

import logging
import os
import subprocess
from pathlib import Path

from evoheur.errors import InputError
from evoheur.proposers.command.command_line import program_of, refuse_relative_program
from evoheur.proposers.command.confinement import Confinement
from evoheur.proposers.command.workspace import place_for_work
from evoheur.settings.model import Model

log = logging.getLogger(__name__)

_SHELL = "/bin/sh"
_TRACES = ("OLDPWD", "_")


class Launch:
    """Making one raises InputError if the command can be seen not to work."""

    def __init__(self, model: Model, run: Path) -> None:
        self._line, self._run = model.command or "", run.resolve()
        if not self._line.strip() or "\0" in self._line:
            raise InputError("--command: expected a shell command line")
        if model.share and not model.confine:
            raise InputError("--share has no use without --confine")
        self.seconds = model.command_timeout
        self.place = place_for_work(run)
        self._confinement = Confinement(self._run, model.share) if model.confine else None
        self._check_line()
        if not model.confine:
            log.warning(
                "This command runs with your rights and environment; --confine would limit it: %s",
                self._line,
            )

    @property
    def advice(self) -> str:
        if self._confinement:
            return "It is confined: --share gives it a path, such as its install or its login"
        return "It runs in a fresh folder, so name your own files by their full paths"

    def command(self, folder: Path) -> list[str]:
        confined = self._confinement.around(folder) if self._confinement else []
        return [*confined, _SHELL, "-c", self._line]

    def environment(self, folder: Path) -> dict[str, str]:
        """The user's own, but for what says where the run is."""
        kept = {
            name: value
            for name, value in os.environ.items()
            if name in ("PATH", "HOME") or not (name in _TRACES or self._names_run(value))
        }
        return kept | {"PWD": str(folder)}

    def _names_run(self, value: str) -> bool:
        return value.startswith("/") and Path(os.path.realpath(value)).is_relative_to(self._run)

    def _check_line(self) -> None:
        parsed = subprocess.run([_SHELL, "-n", "-c", self._line], capture_output=True)
        if parsed.returncode:
            raise InputError(f"--command: {parsed.stderr.decode(errors='replace').strip()}")
        refuse_relative_program(self._line)
        if program := program_of(self._line):
            search = [_SHELL, "-c", 'command -v -- "$1"', _SHELL, program]
            if subprocess.run(search, capture_output=True).returncode:
                raise InputError(f"--command: {program} is not found")
            confined = self._confinement.for_checks if self._confinement else []
            if confined and subprocess.run([*confined, *search], capture_output=True).returncode:
                raise InputError(f"--command: --confine hides {program}; add it with --share")
