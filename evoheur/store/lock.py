"""The lock that admits one writer to a run."""

import fcntl
import tempfile
from pathlib import Path

from filelock import FileLock, Timeout

from evoheur.errors import InputError
from evoheur.store.faults import LOCK_ERRNOS, NO_LOCKS


def locked(folder: Path) -> FileLock:
    lock = FileLock(folder / "run.lock", thread_local=False)
    try:
        # Where there are no locks, FileLock may settle for a marker file, which outlives a kill.
        with tempfile.TemporaryFile(dir=folder) as probe:
            fcntl.flock(probe, fcntl.LOCK_EX | fcntl.LOCK_NB)
        lock.acquire(timeout=0)
    except Timeout:
        raise InputError(f"{folder} is in use by another evoheur process") from None
    except OSError as error:
        if error.errno in LOCK_ERRNOS:
            raise InputError(f"cannot lock {folder}: {NO_LOCKS}") from None
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None
    return lock
