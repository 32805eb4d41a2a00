"""The real command as a background process, for tests that interrupt it."""

import contextlib
import subprocess
import sys
import time


@contextlib.contextmanager
def started(*arguments, **options):
    command = [sys.executable, "-m", "evoheur", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)
