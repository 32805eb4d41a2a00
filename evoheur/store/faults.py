"""Why a run's file could not be used, and what to do: its locks, its disk, or the file itself."""

import errno
import sqlite3
import zlib
from pathlib import Path

from evoheur.errors import InputError

UNREADABLE = (
    *(sqlite3.Error, zlib.error, InputError),
    *(ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError),
)
"""What comes of reading rows that hold anything at all."""

NO_LOCKS = (
    "its file system does not give locks, as happens on NFS and Lustre. Keep the run on a local "
    "disk (move its folder, or choose another --out), or have the file system mounted with locks: "
    "`flock` on Lustre, and a running lock service on NFS"
)
LOCK_ERRNOS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.ENOTSUP)

_LOCK = tuple(f"SQLITE_IOERR_{step}" for step in ("LOCK", "RDLOCK", "UNLOCK", "CHECKRESERVEDLOCK"))
_WRITE = tuple(f"SQLITE_IOERR_{step}" for step in ("WRITE", "FSYNC", "DIR_FSYNC", "TRUNCATE"))
_ADVICE = (
    (_LOCK, NO_LOCKS),
    (
        ("SQLITE_BUSY",),  # which is also what SQLite makes of ENOLCK
        f"it stays locked. Close any other program that has it open. If there is none, {NO_LOCKS}",
    ),
    (("SQLITE_FULL",), "the disk is full: free some space"),
    (_WRITE, "the disk refused a write: check its free space and your quota"),
    (("SQLITE_IOERR",), "the disk or network file system failed ({code}): check it, and try again"),
    (
        ("SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_PERM"),
        "{error}: check that its folder is still there, has room, and is yours to read and write",
    ),
)


def may_be_full(error: sqlite3.Error) -> bool:
    """Past a quota, a write fails as an I/O error. With no room for a journal, none opens."""
    return _code(error).startswith(("SQLITE_FULL", "SQLITE_CANTOPEN", *_WRITE))


def explained(error: Exception, file: Path) -> str:
    """What follows the name of the run's file, where that file may be at fault."""
    return _advice(error) or _damaged(cause(error), file)


def cause(error: Exception) -> str:
    if isinstance(error, KeyError):
        return f"it lacks {error}"
    return _advice(error) or " ".join(str(error).split())[:300]


def backups_in(folder: Path) -> list[Path]:
    """Newest first."""
    files = filter(Path.is_file, folder.glob("run.*.db"))
    return sorted(files, key=lambda file: -file.stat().st_mtime)


def _damaged(fault: str, file: Path) -> str:
    if backups := backups_in(file.parent):
        remedy = (
            f"To go back to a backup, move the file aside and copy one to {file.name} "
            f"(newest first): {', '.join(map(str, backups))}"
        )
    else:
        remedy = (
            "There is no backup beside it: restore your own copy, or try the sqlite3 program's "
            "`.recover` on a copy"
        )
    best = file.with_name("best.py")
    kept = f". {best} still holds the best heuristic that was saved" if best.is_file() else ""
    return f"{fault}. The file is damaged, and has been left as it is. {remedy}{kept}"


def _advice(error: Exception) -> str:
    found = next((text for codes, text in _ADVICE if _code(error).startswith(codes)), "")
    return found.format(code=_code(error), error=error)


def _code(error: Exception) -> str:
    return getattr(error, "sqlite_errorname", None) or ""
