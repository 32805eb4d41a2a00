"""The bubblewrap sandbox, for Linux hosts with no Docker engine."""

import os
import re
import secrets
import shutil
import subprocess

from evoheur.errors import SandboxError
from evoheur.isolation import interpreter
from evoheur.isolation.launcher import NOBODY, Limits, environment, mounts
from evoheur.isolation.namespaces import remedy
from evoheur.isolation.pipes import PipeChannel
from evoheur.isolation.runtime import Runtime


class BubblewrapLauncher:
    """Older versions lack `--disable-userns` (0.8), `--size` (0.7) and `--perms` (0.5)."""

    name = "bwrap"

    def __init__(self) -> None:
        program = shutil.which("bwrap")
        if program is None:
            raise SandboxError("bubblewrap is not installed; on Linux, install `bubblewrap`")
        self._known = _run([program, "--help"]).stdout.split()
        if os.getuid() == 0 and "--perms" not in self._known:
            raise SandboxError("for root, bubblewrap must be version 0.5 or later")
        self._command = [program, *self._namespaces()]
        # An empty sandbox, which gets as far as looking for its program: the host's mounts may be
        # coming and going, or unreadable.
        said = _run([*self._command, "--proc", "/proc", "/absent"]).stderr.strip()
        if "execvp" not in said:
            raise SandboxError(f"bubblewrap does not work ({said}); {remedy(program, said)}")
        self.platform = interpreter.host_platform()

    def launch(self, runtime: Runtime, limits: Limits) -> PipeChannel:
        # The kernel counts processes by user and exempts root, so root's sandboxes each take a
        # user id that nobody has.
        user = 2**30 + secrets.randbelow(2**29) if os.getuid() == 0 else None
        worker = limits.worker_arguments(
            user=user,
            count_processes=bool(user) or _counts_by_namespace(),
            poll_scratch="--size" not in self._known,
            compiling=runtime.compiling,
        )
        command = [*self._command, *self._files(runtime, limits), interpreter.PYTHON, *worker]
        # As variables of bwrap's own, these would change how it is linked.
        variables = interpreter.with_interpreter(environment(runtime))
        command[1:1] = [word for pair in variables.items() for word in ("--setenv", *pair)]
        return PipeChannel(command, {}, "/")

    def close(self) -> None:
        """Each channel waits for its own process."""

    def _if_known(self, *option: str) -> tuple[str, ...]:
        return option if option[0] in self._known else ()

    def _namespaces(self) -> list[str]:
        options = "--unshare-pid --unshare-net --unshare-ipc --unshare-uts --unshare-cgroup-try"
        options += " --hostname sandbox --as-pid-1 --new-session --cap-drop ALL"
        if os.getuid() == 0:  # the worker loses these two as it changes user
            return f"{options} --cap-add CAP_SETUID --cap-add CAP_SETGID".split()
        options += f" --unshare-user --uid {NOBODY} --gid {NOBODY}"
        return [*options.split(), *self._if_known("--disable-userns")]

    def _files(self, runtime: Runtime, limits: Limits) -> list[str]:
        paths = interpreter.layout(runtime.packages) | mounts(runtime)
        options: list[str] = []
        for folder in sorted({os.path.dirname(guest) for guest in paths}):  # noqa: PTH120
            options += [*self._if_known("--perms", "0755"), "--dir", folder]
        for guest, host in paths.items():
            options += ["--ro-bind", str(host), guest]
        if (paths[interpreter.GUEST_STDLIB] / "site-packages").is_dir():
            others = f"{interpreter.GUEST_STDLIB}/site-packages"
            options += ["--tmpfs", others, "--remount-ro", others]
        options += ["--proc", "/proc", "--dev", "/dev"]
        size = self._if_known("--size", str(limits.scratch_mb * 2**20))
        for scratch in ("/tmp", "/dev/shm"):
            options += [*self._if_known("--perms", "1777"), *size, "--tmpfs", scratch]
        return [*options, "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/tmp"]


def _run(command: list[str]) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise SandboxError(f"cannot start {command[0]}: {error.strerror}") from None


def _counts_by_namespace() -> bool:
    """Before Linux 5.14, a limit on processes counts all of the user's, outside the sandbox too."""
    return [int(part) for part in re.findall(r"\d+", os.uname().release)[:2]] >= [5, 14]
