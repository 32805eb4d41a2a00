"""A long run against a scripted server: memory, open files and time for each stretch of it."""

import argparse
import re
import tempfile
import time
from collections.abc import Iterator
from statistics import median

import psutil

from benchmarks.markdown import table
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started
from benchmarks.rig.replies import program, reply

PADDING = "".join(f"# line {number}, to give a reply a realistic size\n" for number in range(100))


def script(index: int, body: object) -> str:
    """One reply in ten crashes, so that repairs are part of the soak."""
    fault = "1 / 0" if index % 10 == 9 else ""
    return reply(program(20 + index * 7 % 20 + index / 10_000, fault) + PADDING)


def stretches(candidates: int, parts: int, sandbox: str) -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder, ModelServer(script) as server:
        flags = ["--problem", EXAMPLE, "--model", "m", "--base-url", server.url, "--out", folder]
        flags += ["--candidates", candidates, "--workers", 2, "--sandbox", sandbox]
        with started("evolve", *flags) as process:
            harness, step = psutil.Process(process.pid), candidates // parts
            samples, done, since = [], 0, time.monotonic()
            for line in process.stderr:
                if re.match(r"\S+ #\d+ ", line):
                    done += 1
                    samples.append((harness.memory_info().rss / 2**20, harness.num_fds()))
                if len(samples) == step:
                    memory, files = (f"{median(s):.0f}" for s in zip(*samples, strict=True))
                    each = (time.monotonic() - since) / step
                    yield [f"{done - step + 1}–{done}", memory, files, f"{each * 1000:.0f}"]
                    samples, since = [], time.monotonic()
            assert process.wait() == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--candidates", type=int, default=2000)
    parser.add_argument("--sandbox", default="docker")
    given = parser.parse_args()
    header = ("Candidates", "Memory, MB", "Open files", "ms a candidate")
    table(f"Soak in {given.sandbox}", header, stretches(given.candidates, 5, given.sandbox))


if __name__ == "__main__":
    main()
