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
            scratch = tempfile.mkdtemp(prefix="evoheur-")
        except OSError as error:
            raise SandboxError(f"cannot make a scratch folder: {error.strerror}") from None
        variables = environment(
            runtime, str(runtime.worker_folder), str(runtime.toolkit_folder), scratch
        )
        installed = interpreter.distributions(runtime.packages).values()
        places = sorted({str(distribution.locate_file("")) for distribution in installed})
        variables["PYTHONPATH"] = os.pathsep.join([variables["PYTHONPATH"], *places])
        # A cluster's Python may need this to start.
        if libraries := os.environ.get("LD_LIBRARY_PATH"):
            variables["LD_LIBRARY_PATH"] = libraries
        worker = limits.worker_arguments(
            scratch=[scratch], remove_scratch=True, compiling=runtime.compiling
        )
        return _ScratchChannel([sys.executable, *worker], variables, scratch)

    def close(self) -> None:
        """Each channel waits for its own process."""


class _ScratchChannel(PipeChannel):
    def close(self) -> None:
        super().close()
        shutil.rmtree(self.folder, ignore_errors=True)  # a worker that was killed leaves it
