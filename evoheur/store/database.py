"""The run's SQLite file: its format check, its one writer, and what happens on a full disk."""

import contextlib
import json
import logging
import sqlite3
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from evoheur.errors import InputError, RunPaused
from evoheur.store.migrations import FORMAT, format_of, migrate
from evoheur.store.statements import Statement, transact

log = logging.getLogger(__name__)

FILENAME = "run.db"
_RESERVE_BYTES = 4 * 2**20
_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")
_DAMAGE = (sqlite3.DatabaseError, json.JSONDecodeError, KeyError)


class Database:
    """A writer keeps some disk in reserve, so that replies already paid for can still be saved."""

    def __init__(self, folder: Path, connection: sqlite3.Connection, lock: FileLock | None) -> None:
        self.folder = folder
        self.disk_is_full = False
        self._connection, self._lock = connection, lock
        self._reserve = folder / ".reserve"
        if lock:
            with contextlib.suppress(OSError):  # on a nearly full disk, keep what there is
                self._reserve.write_bytes(bytes(_RESERVE_BYTES))

    def rows(self, query: str, *values: Any) -> list[sqlite3.Row]:
        with _readable(self.folder):
            return self._connection.execute(query, values).fetchall()

    def write(self, *statements: Statement) -> None:
        """All of the statements, or none."""
        try:
            transact(self._connection, statements)
        except sqlite3.OperationalError as error:
            if self.disk_is_full or not error.sqlite_errorname.startswith(_NO_ROOM):
                raise RunPaused(f"cannot write {self.folder / FILENAME}: {error}") from None
            self.disk_is_full = True
            self._reserve.unlink(missing_ok=True)
            self.write(*statements)

    def back_up(self, label: str) -> Path:
        files = (self.folder / f"run.{label}-{number}.db" for number in count(1))
        backup = next(file for file in files if not file.exists())
        try:
            _copy(self._connection, backup)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"cannot write {backup}: {error}") from None
        return backup

    def close(self) -> None:
        self._connection.close()
        if self._lock:
            self._reserve.unlink(missing_ok=True)
            self._lock.release()


def require_unused(folder: Path) -> None:
    if (folder / FILENAME).exists():
        raise InputError(
            f"{folder} already holds a run: use `evoheur resume`, or choose another --out"
        )
    if folder.is_file() or (folder / "best.py").exists() or (folder / "inbox").exists():
        raise InputError(f"{folder} is in use for something else: choose another --out")


def create(folder: Path, statements: Sequence[Statement]) -> Database:
    """The run appears whole or not at all."""
    draft = folder / f"{FILENAME}.part"
    require_unused(folder)
    with contextlib.ExitStack() as undo:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            lock = _lock(folder)
            undo.callback(lock.release)
            require_unused(folder)
            draft.unlink(missing_ok=True)
            with contextlib.closing(sqlite3.connect(draft)) as connection:
                connection.execute("PRAGMA journal_mode = OFF")
                connection.executescript(Path(__file__).with_name("schema.sql").read_text())
                transact(connection, statements)
            draft.rename(folder / FILENAME)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"cannot create a run in {folder}: {error}") from None
        undo.pop_all()
    return Database(folder, _connect(folder), lock)


def connect(place: Path, *, write: bool) -> Database:
    """A reader gets a copy in memory: one moment's state, and no wait for the writer."""
    folder = place.parent if place.name == FILENAME else place
    if not (folder / FILENAME).is_file():
        raise InputError(f"{place} is not a run: it has no {FILENAME}")
    connection = _connect(folder)
    with contextlib.ExitStack() as undo:
        undo.callback(connection.close)
        if write:
            lock = _lock(folder)
            undo.callback(lock.release)
            _upgrade(connection, folder)
            undo.pop_all()
            return Database(folder, connection, lock)
        snapshot = sqlite3.connect(":memory:")
        snapshot.row_factory = sqlite3.Row
        with _readable(folder):
            connection.backup(snapshot)
            migrate(snapshot)
    return Database(folder, snapshot, None)


def _upgrade(connection: sqlite3.Connection, folder: Path) -> None:
    """The backup is what an earlier release can still open."""
    if (old := format_of(connection)) == FORMAT:
        return
    backup = folder / f"run.format-{old}.db"
    try:
        _copy(connection, backup)
        migrate(connection)
    except (OSError, *_DAMAGE) as error:
        raise InputError(f"cannot upgrade {folder / FILENAME}: {_cause(error)}") from None
    log.info("Upgraded the run to format %d; %s holds it as it was", FORMAT, backup)


def _copy(connection: sqlite3.Connection, file: Path) -> None:
    """It appears whole or not at all."""
    draft = file.with_name(f"{FILENAME}.part")
    try:
        draft.unlink(missing_ok=True)
        with contextlib.closing(sqlite3.connect(draft)) as copy:
            connection.backup(copy)
        draft.replace(file)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _connect(folder: Path) -> sqlite3.Connection:
    with _readable(folder):
        connection = sqlite3.connect(folder / FILENAME, timeout=60)
        connection.row_factory = sqlite3.Row
        found = format_of(connection)
    if not 1 <= found <= FORMAT:
        connection.close()
        if found > FORMAT:
            raise InputError(
                f"{folder} has run format {found}, which is newer than this evoheur's {FORMAT}: "
                "upgrade evoheur to open it"
            )
        raise InputError(f"{folder / FILENAME} is not an evoheur run")
    return connection


def _lock(folder: Path) -> FileLock:
    lock = FileLock(folder / "run.lock", thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise InputError(f"{folder} is in use by another evoheur process") from None
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None
    return lock


@contextlib.contextmanager
def _readable(folder: Path) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise InputError(f"cannot read {folder / FILENAME}: {_cause(error)}") from None


def _cause(error: Exception) -> str:
    return f"it lacks {error}" if isinstance(error, KeyError) else str(error)
