"""The named pipes between a skeleton and one sandbox, which no engine or supervisor slows."""

import os
import shutil
import tempfile
from pathlib import Path

from evoheur.isolation.wire import wire
from evoheur.resources import cache_folder


class CallPipes:
    """The sandbox's user can open them, and the outer folder keeps everyone else out."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=cache_folder("calls")), "pipes")
        self.folder.mkdir()
        self.folder.chmod(0o755)

    def renew(self) -> None:
        """For each instance, so that nothing is left in them from the one before."""
        for name in wire.CALL_PIPES:
            (self.folder / name).unlink(missing_ok=True)
            os.mkfifo(self.folder / name)
            (self.folder / name).chmod(0o666)

    def remove(self) -> None:
        shutil.rmtree(self.folder.parent, ignore_errors=True)
