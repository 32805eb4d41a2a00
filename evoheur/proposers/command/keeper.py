"""A script that runs a command, and leaves none of its descendants alive.

It ends them when the command ends, or when its own input closes, which even a SIGKILL of the
harness does. Its arguments are the file for the command's input, and the command.
"""

import contextlib
import ctypes
import os
import select
import signal
import subprocess
import sys
import time

_PR_SET_PDEATHSIG = 1
_PR_SET_CHILD_SUBREAPER = 36
_PRCTL = ctypes.CDLL(None).prctl if sys.platform == "linux" else None
_CANNOT_RUN = 126
_GRACE_SECONDS = 1
_KILL_SECONDS = 5


def _prctl(option: int, value: int) -> None:
    if _PRCTL:
        _PRCTL(option, value, 0, 0, 0)


def _keep(source: str, command: list[str]) -> int:
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)  # so that a daemon becomes our child
    signals, writer = os.pipe()
    os.set_blocking(writer, False)
    signal.set_wakeup_fd(writer, warn_on_full_buffer=False)
    for number in (signal.SIGCHLD, signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: None)
    try:
        child = subprocess.Popen(
            command,
            stdin=os.open(source, os.O_RDONLY),
            start_new_session=True,
            preexec_fn=lambda: _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL),
        )
    except OSError as error:
        print(f"{error.filename}: {error.strerror}", file=sys.stderr)
        return _CANNOT_RUN
    try:
        return _wait(child.pid, signals)
    finally:
        _end_all(child.pid)


def _wait(child: int, signals: int) -> int:
    """The exit status, as a shell gives it."""
    while select.select([0, signals], [], [])[0] == [signals]:
        if set(os.read(signals, 4096)) != {signal.SIGCHLD}:
            break
        if (status := _reap()[0].get(child)) is not None:
            return status if status >= 0 else 128 - status
    return 128 + signal.SIGTERM


def _reap() -> tuple[dict[int, int], bool]:
    """The statuses of the children that have ended, and whether any is left."""
    statuses = {}
    try:
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            statuses[ended[0]] = os.waitstatus_to_exitcode(ended[1])
    except ChildProcessError:
        return statuses, False
    return statuses, True


def _end_all(group: int) -> None:
    """Each one that dies hands its own children to us, for the next round."""
    started = time.monotonic()
    _send(signal.SIGTERM, [-group, *(pid for pid in _children() if pid != group)])
    while _reap()[1] and (waited := time.monotonic() - started) < _KILL_SECONDS:
        if waited > _GRACE_SECONDS:
            children = _children()
            _send(signal.SIGKILL, [-group, *(-pid for pid in children), *children])
        time.sleep(0.01)
    _send(signal.SIGKILL, [-group])  # all that can be done where we adopt no orphans


def _send(number: int, targets: list[int]) -> None:
    for target in targets:
        with contextlib.suppress(OSError):
            os.kill(target, number)


def _children() -> list[int]:
    children = []
    for name in filter(str.isdigit, os.listdir("/proc") if _PRCTL else []):  # noqa: PTH208
        with contextlib.suppress(OSError), open(f"/proc/{name}/stat", "rb") as file:  # noqa: PTH123
            if file.read().rpartition(b")")[2].split()[1:2] == [b"%d" % os.getpid()]:
                children.append(int(name))
    return children


if __name__ == "__main__":
    sys.exit(_keep(sys.argv[1], sys.argv[2:]))
