"""A channel to a worker that is our own child process."""

import contextlib
import os
import select
import subprocess
import tempfile
from collections.abc import Mapping, Sequence

from evoheur.errors import SandboxError
from evoheur.isolation.launcher import last_line


class PipeChannel:
    def __init__(self, command: Sequence[str], environment: Mapping[str, str], folder: str) -> None:
        self.folder = folder
        try:
            self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - it lasts as long as the worker
            self._process = subprocess.Popen(
                command,
                env=environment,
                cwd=folder,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,  # Ctrl-C is for the harness to handle
            )
        except OSError as error:
            raise SandboxError(f"cannot start {command[0]}: {error.strerror}") from None
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout

    def write(self, data: bytes) -> None:
        try:
            self._input.write(data)
            self._input.flush()
        except OSError:
            raise self._ended() from None

    def read(self, timeout: float) -> bytes:
        if not select.select([self._output], [], [], timeout)[0]:
            return b""
        if data := os.read(self._output.fileno(), 2**18):
            return data
        raise self._ended()

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._input.close()  # the worker then ends its children and itself
        self._output.close()
        self._errors.close()
        try:
            self._process.wait(10)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _ended(self) -> SandboxError:
        self._errors.seek(0)
        said = last_line(self._errors.read().decode(errors="replace"))
        return SandboxError(f"the sandbox ended unexpectedly. {said}".strip())
