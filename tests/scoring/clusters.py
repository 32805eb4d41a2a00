"""Starts a Dask scheduler and worker processes on loopback."""

import json
import os
import subprocess
import sys

import pytest

from benchmarks.rig.processes import wait_until
from evoheur.scoring.cores import cores
from evoheur.scoring.executors import open_executor
from evoheur.scoring.options import ScoringOptions

distributed = pytest.importorskip("distributed")

CORES = cores()[:2]


class Cluster:
    """Workers have more threads than cores, and a folder and cache of their own."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        file = folder / "scheduler.json"
        flags = ["--port", 0, "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file]
        self.scheduler = self._start("scheduler", *flags)
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = distributed.Client(self.address, set_as_default=False)

    def workers(self, count):
        """Start or top up to this many."""
        alive = [process for process in self.processes[1:] if process.poll() is None]
        flags = [self.address, "--nthreads", 4, "--no-nanny", "--dashboard-address", "127.0.0.1:0"]
        alive += [self._start("worker", *flags) for _ in range(count - len(alive))]
        wait_until(lambda: len(self.client.nthreads()) == count)
        return alive

    def _start(self, role, *flags):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *map(str, flags)]
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen(
                [*command, "--host", "127.0.0.1", "--no-dashboard"],
                cwd=self.folder,
                env={**os.environ, "EVOHEUR_CACHE": str(self.folder / "cache")},
                stderr=log,
            )
        os.sched_setaffinity(process.pid, CORES)
        self.processes.append(process)
        return process

    def executor(self, **options):
        chosen = ScoringOptions(scheduler=self.address, sandbox="process", **options)
        return open_executor(chosen, bundled_only=False)

    def close(self):
        self.client.close()
        for process in self.processes:
            process.kill()
            process.wait()
