"""The run's SQLite file: its format check, its one writer, and what happens on a full disk."""

import contextlib
import logging
import sqlite3
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock

from evoheur.errors import InputError, RunPaused
from evoheur.store import faults, soundness
from evoheur.store.lock import locked
from evoheur.store.migrations import FORMAT, format_of, migrate
from evoheur.store.statements import Statement, transact

log = logging.getLogger(__name__)

FILENAME = "run.db"
_RESERVE_BYTES = 4 * 2**20
_BUSY_SECONDS = 60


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
        except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
            raise  # the statement is at fault, and not the file
        except sqlite3.DatabaseError as error:
            if self.disk_is_full or not faults.may_be_full(error):
                file = self.folder / FILENAME
                raise RunPaused(f"cannot write {file}: {faults.explained(error, file)}") from None
            self.disk_is_full = True
            self._reserve.unlink(missing_ok=True)
            self.write(*statements)

    def back_up(self, label: str) -> Path:
        files = (self.folder / f"run.{label}-{number}.db" for number in count(1))
        backup = next(file for file in files if not file.exists())
        try:
            _copy(self._connection, backup)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"cannot write {backup}: {faults.cause(error)}") from None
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
    if backups := faults.backups_in(folder):
        raise InputError(f"{folder} holds a run's backup, {backups[0].name}: choose another --out")
    signs = ("best.py", "inbox", "experiment.json")
    if folder.is_file() or any((folder / name).exists() for name in signs):
        raise InputError(f"{folder} is in use for something else: choose another --out")


def create(folder: Path, statements: Sequence[Statement]) -> Database:
    """The run appears whole or not at all."""
    draft = folder / f"{FILENAME}.part"
    require_unused(folder)
    with contextlib.ExitStack() as undo:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            lock = locked(folder)
            undo.callback(lock.release)
            require_unused(folder)
            draft.unlink(missing_ok=True)
            with contextlib.closing(sqlite3.connect(draft)) as connection:
                connection.execute("PRAGMA journal_mode = OFF")
                connection.executescript(soundness.SCHEMA.read_text(encoding="utf-8"))
                transact(connection, statements)
            draft.rename(folder / FILENAME)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"cannot create a run in {folder}: {faults.cause(error)}") from None
        undo.pop_all()
    return Database(folder, _connect(folder), lock)


def connect(place: Path, *, write: bool) -> Database:
    """A reader gets a copy in memory: one moment's state, and no wait for the writer."""
    folder = place.parent if place.name == FILENAME else place
    if not (folder / FILENAME).is_file():
        backups = ", ".join(map(str, faults.backups_in(folder)))
        hint = f". To go back to a backup, copy it to that name: {backups}" if backups else ""
        if inner := sorted(folder.glob(f"*/*/{FILENAME}")):
            hint += f". Name one of the runs inside it, such as {inner[0].parent}"
        raise InputError(f"{place} is not a run: it has no {FILENAME}{hint}")
    with contextlib.ExitStack() as undo:
        connection = _connect(folder)
        undo.callback(connection.close)
        if not write:
            with _readable(folder):
                return Database(folder, _sound_copy(connection), None)
        lock = locked(folder)
        undo.callback(lock.release)
        _prepare(connection, folder)
        undo.pop_all()
    return Database(folder, connection, lock)


def _sound_copy(connection: sqlite3.Connection) -> sqlite3.Connection:
    """In memory, and in today's format."""
    snapshot = sqlite3.connect(":memory:")
    snapshot.row_factory = sqlite3.Row
    with contextlib.ExitStack() as undo:
        undo.callback(snapshot.close)
        connection.backup(snapshot)
        soundness.require_pages(snapshot)
        migrate(snapshot)
        soundness.require_sound(snapshot)
        undo.pop_all()
    return snapshot


def _prepare(connection: sqlite3.Connection, folder: Path) -> None:
    """Nothing is written to a damaged run. The backup is what an earlier release can still open."""
    with _readable(folder):
        if (old := format_of(connection)) == FORMAT:
            soundness.require_pages(connection)
            soundness.require_sound(connection)
            return
    with _readable(folder, "upgrade"):
        _sound_copy(connection).close()
    backup = folder / f"run.format-{old}.db"
    try:
        _copy(connection, backup)
        migrate(connection)
    except (OSError, sqlite3.Error) as error:
        raise InputError(f"cannot upgrade {folder / FILENAME}: {faults.cause(error)}") from None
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
    file = folder / FILENAME
    with contextlib.ExitStack() as undo:
        with _readable(folder):
            connection = sqlite3.connect(file, timeout=_BUSY_SECONDS)
            undo.callback(connection.close)
            connection.row_factory = sqlite3.Row
            if (found := format_of(connection)) < 1:
                raise ValueError("it is empty, or not an evoheur run")
            soundness.require_length(connection, file)
        if found > FORMAT:
            raise InputError(
                f"{file} has run format {found}, which is newer than this evoheur's {FORMAT}: "
                "upgrade evoheur to open it"
            )
        undo.pop_all()
    return connection


@contextlib.contextmanager
def _readable(folder: Path, verb: str = "read") -> Iterator[None]:
    try:
        yield
    except faults.UNREADABLE as error:
        file = folder / FILENAME
        raise InputError(f"cannot {verb} {file}: {faults.explained(error, file)}") from None
