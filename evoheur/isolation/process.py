"""A plain process: limits on time and memory, but no protection from hostile code."""

import os
import shutil
import sys
import tempfile

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.launcher import Limits, environment
from evoheur.isolation.pipes import PipeChannel
from evoheur.isolation.runtime import Runtime


class ProcessLauncher:
    name = "process"

    def __init__(self) -> None:
        self.platform = interpreter.host_platform()

    def launch(self, runtime: Runtime, limits: Limits) -> PipeChannel:
        try:
            packages = interpreter.linked_packages(runtime.packages)
            scratch = tempfile.mkdtemp(prefix="evoheur-")
        except OSError as error:
            raise SandboxError(f"cannot make a folder for the sandbox: {error}") from None
        variables = environment(
            runtime, str(runtime.worker_folder), str(runtime.toolkit_folder), scratch
        )
        variables["PYTHONPATH"] += os.pathsep + str(packages)
        if runtime.calls:
            variables["CALLS"] = str(runtime.calls)
        # A cluster's Python may need this to start.
        if libraries := os.environ.get("LD_LIBRARY_PATH"):
            variables["LD_LIBRARY_PATH"] = libraries
        worker = limits.worker_arguments(
            scratch=[scratch], remove_scratch=True, compiling=runtime.compiling
        )
        # With -S, nothing is importable but the standard library and what PYTHONPATH names.
        return _ScratchChannel([sys.executable, "-S", *worker], variables, scratch)

    def close(self) -> None:
        """Each channel waits for its own process."""


class _ScratchChannel(PipeChannel):
    def close(self) -> None:
        super().close()
        shutil.rmtree(self.folder, ignore_errors=True)  # a worker that was killed leaves it
