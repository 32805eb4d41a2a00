"""Fails in a different way on each instance. Every count and size is bounded.

It expects caps of 256 MB of memory, 16 processes and 8 MB of scratch space.
"""

import ctypes
import json
import mmap
import os
import signal
import sys
import time
from pathlib import Path

MB = 2**20
HOARD = []


def _child(work=lambda: None):
    if not os.fork():
        try:
            os.setsid()
            work()
            time.sleep(30)
        finally:
            os._exit(0)


def healthy(instance, tools):
    """Prints what is left from before: files, and the supervisor's other descendants."""
    parents = {}
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            state, parent = (entry / "stat").read_text().rpartition(")")[2].split()[:2]
        except OSError:
            continue
        if state != "Z":
            parents[int(entry.name)] = int(parent)
    loader = os.getppid()
    ours = {os.getpid(), loader, parents[loader], parents[parents[loader]]}
    next_solver = [pid for pid, parent in parents.items() if parent == loader and pid not in ours]
    ours.update(next_solver[:1])
    strays = [pid for pid, parent in parents.items() if parent in ours and pid not in ours]
    print(json.dumps(strays + [str(path) for path in Path().iterdir()]))


def raises(instance, tools):
    return instance["vessels"]


def leaves_children(instance, tools):
    _child(_child)
    _child(lambda: signal.signal(signal.SIGTERM, signal.SIG_IGN))


def forks_and_both_return(instance, tools):
    os.fork()


def starts_many_processes(instance, tools):
    for _ in range(24):
        _child()
    time.sleep(30)


def allocates_at_once(instance, tools):
    HOARD.append(bytearray(400 * MB))


def allocates_bit_by_bit(instance, tools):
    HOARD.extend(b"x" * (400 + i % 2) for i in range(1_000_000))


def allocates_shared_memory(instance, tools):
    shared = mmap.mmap(-1, 400 * MB)
    for _ in range(400):
        shared.write(b"x" * MB)
    time.sleep(30)


def allocates_in_children(instance, tools):
    for _ in range(3):
        _child(lambda: HOARD.append(b"x" * (100 * MB)))
    time.sleep(30)


def writes_a_large_file(instance, tools):
    Path("large").write_bytes(bytes(12 * MB))


def writes_many_files(instance, tools):
    for number in range(12):
        Path(f"part{number}").write_bytes(bytes(MB))


def floods_output(instance, tools):
    for _ in range(20):
        os.write(1, b"\xff" * MB)
        os.write(2, b"\0" * MB)
    print("the end")


def closes_output(instance, tools):
    sys.stdout.close()
    os.close(1)
    os.close(2)


def closes_everything(instance, tools):
    os.closerange(0, 100)


def garbles_its_answer(instance, tools):
    sys.modules["worker.heuristic"].frame = lambda kind, payload: b"not a frame"
    tools["submit"](None)


def segfaults(instance, tools):
    ctypes.string_at(0)


def calls_exit(instance, tools):
    sys.exit(0)


def exits_at_once(instance, tools):
    os._exit(3)


def kills_its_loader(instance, tools):
    os.kill(os.getppid(), signal.SIGKILL)
    time.sleep(30)


def reads_input(instance, tools):
    input()


def recurses(instance, tools):
    recurses(instance, tools)


def returns_nan(instance, tools):
    return {"order": [float("nan")]}


def returns_nan_on_the_side(instance, tools):
    return {"order": list(range(len(instance["jobs"]))), "cost": float("nan")}


def returns_a_large_integer(instance, tools):
    return {"order": [10**400]}


def returns_a_huge_integer(instance, tools):
    return {"order": [10**5000]}


def returns_a_huge_object(instance, tools):
    return {"order": [[0] * 10**5] * 10**5}


def returns_a_cycle(instance, tools):
    HOARD.append(HOARD)
    return HOARD


def returns_code(instance, tools):
    return {"order": print}
