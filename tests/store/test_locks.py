"""File systems that give no locks. The real SQLite runs, and the system calls beneath it fail."""

import _sqlite3
import contextlib
import ctypes
import errno
import fcntl
import os

import pytest

import evoheur
from evoheur.store import database
from evoheur.store.migrations import FORMAT
from evoheur.store.run import Run
from tests.store.frozen import copy_of

_SET_CALL = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)


class Vfs(ctypes.Structure):
    _fields_ = (
        ("numbers", ctypes.c_int * 3),
        ("members", ctypes.c_void_p * 16),
        ("set_system_call", _SET_CALL),
    )


@contextlib.contextmanager
def failing(number, *calls):
    """Through SQLite's own hook for this, `xSetSystemCall`."""
    try:
        find = ctypes.CDLL(getattr(_sqlite3, "__file__", None)).sqlite3_vfs_find
    except AttributeError:
        pytest.skip("this Python hides SQLite's functions")
    find.restype = ctypes.POINTER(Vfs)
    vfs = find(None)

    @ctypes.CFUNCTYPE(ctypes.c_ssize_t, use_errno=True)
    def fail():
        ctypes.set_errno(number)
        return -1

    for call in calls:
        vfs.contents.set_system_call(vfs, call, ctypes.cast(fail, ctypes.c_void_p))
    try:
        yield
    finally:
        vfs.contents.set_system_call(vfs, None, None)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(database, "_BUSY_SECONDS", 0)
    return copy_of(FORMAT, tmp_path)


@pytest.mark.parametrize("number", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_lock_that_fails_is_neither_a_full_disk_nor_damage(folder, number):
    advice = r"run\.db: .*does not give locks.*local disk.*on NFS$"
    with Run.open(folder, write=True) as run:
        progress = run.progress
        with failing(number, b"fcntl"):
            with pytest.raises(evoheur.RunPaused, match=advice):
                run.save_feedback(1, "lost")
            with pytest.raises(evoheur.InputError, match=advice):
                Run.open(folder)
        run.require_room()
        assert (folder / ".reserve").exists() and run.progress == progress


@pytest.mark.parametrize(
    ("number", "advice"), [(errno.ENOSPC, "disk is full"), (errno.EDQUOT, "your quota")]
)
def test_a_write_that_fails_is_told_apart(folder, number, advice):
    with (
        Run.open(folder, write=True) as run,
        failing(number, b"write", b"pwrite", b"pwrite64"),
        pytest.raises(evoheur.RunPaused, match=advice),
    ):
        run.save_feedback(1, "lost")


@pytest.mark.parametrize("number", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_folder_that_cannot_be_locked_says_what_to_do(folder, monkeypatch, number):
    def flock(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(fcntl, "flock", flock)
    with pytest.raises(evoheur.InputError, match=r"cannot lock .* local disk"):
        Run.open(folder, write=True)
    with pytest.raises(evoheur.InputError, match=r"cannot lock .* another --out"):
        database.create(folder / "new", [])
