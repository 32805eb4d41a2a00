"""The bubblewrap sandbox, for Linux hosts with no Docker engine."""

import os
import re
import secrets
import shutil
import subprocess

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.launcher import NOBODY, Limits, environment, mounts
from evoheur.isolation.pipes import PipeChannel
from evoheur.isolation.runtime import Runtime


class BubblewrapLauncher:
    name = "bwrap"

    def __init__(self) -> None:
        program = shutil.which("bwrap")
        if program is None:
            raise SandboxError("bubblewrap is not installed; on Linux, install `bubblewrap`")
        self._command = [program, *_namespaces()]
        trial = [*self._command, "--ro-bind", "/", "/", "--proc", "/proc", "--size", "4096"]
        tried = subprocess.run([*trial, "--tmpfs", "/tmp", "true"], capture_output=True, text=True)
        if tried.returncode:
            raise SandboxError(
                f"bubblewrap does not work ({tried.stderr.strip()}); "
                "it needs version 0.8 or later, and unprivileged user namespaces turned on"
            )
        self.platform = interpreter.host_platform()

    def launch(self, runtime: Runtime, limits: Limits) -> PipeChannel:
        # The kernel counts processes by user and exempts root, so root's sandboxes each take a
        # user id that nobody has.
        user = 2**30 + secrets.randbelow(2**29) if os.getuid() == 0 else None
        worker = limits.worker_arguments(
            user=user,
            count_processes=bool(user) or _counts_by_namespace(),
            compiling=runtime.compiling,
        )
        command = [*self._command, *_files(runtime, limits), interpreter.PYTHON, *worker]
        # As variables of bwrap's own, these would change how it is linked.
        variables = interpreter.with_interpreter(environment(runtime))
        command[1:1] = [word for pair in variables.items() for word in ("--setenv", *pair)]
        return PipeChannel(command, {}, "/")

    def close(self) -> None:
        """Each channel waits for its own process."""


def _counts_by_namespace() -> bool:
    """Before Linux 5.14, a limit on processes counts all of the user's, outside the sandbox too."""
    return [int(part) for part in re.findall(r"\d+", os.uname().release)[:2]] >= [5, 14]


def _namespaces() -> list[str]:
    options = "--unshare-pid --unshare-net --unshare-ipc --unshare-uts --unshare-cgroup-try"
    options += " --hostname sandbox --as-pid-1 --new-session --cap-drop ALL"
    if os.getuid() == 0:  # the worker loses these two as it changes user
        return f"{options} --cap-add CAP_SETUID --cap-add CAP_SETGID".split()
    return f"{options} --unshare-user --disable-userns --uid {NOBODY} --gid {NOBODY}".split()


def _files(runtime: Runtime, limits: Limits) -> list[str]:
    paths = interpreter.layout(runtime.packages) | mounts(runtime)
    folders = sorted({os.path.dirname(guest) for guest in paths})  # noqa: PTH120
    options = [word for folder in folders for word in ("--perms", "0755", "--dir", folder)]
    for guest, host in paths.items():
        options += ["--ro-bind", str(host), guest]
    if (paths[interpreter.GUEST_STDLIB] / "site-packages").is_dir():
        others = f"{interpreter.GUEST_STDLIB}/site-packages"
        options += ["--tmpfs", others, "--remount-ro", others]
    options += ["--proc", "/proc", "--dev", "/dev"]
    for scratch in ("/tmp", "/dev/shm"):
        options += ["--perms", "1777", "--size", str(limits.scratch_mb * 2**20), "--tmpfs", scratch]
    return [*options, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/tmp"]
