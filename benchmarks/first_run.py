"""`make run` in a fresh clone: its time, its longest silence, and its winner against its starts.

The first seed starts cold, with no environment, cache or sandbox image. This removes the images
that evoheur has built, which it builds again when they are next needed.
"""

import argparse
import contextlib
import os
import subprocess
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import docker

from benchmarks.markdown import table
from benchmarks.rig.places import ROOT
from evoheur.isolation.image import REPOSITORY
from evoheur.store.records import Author
from evoheur.store.run import Run
from evoheur.store.summary import summarise


def forget_images() -> None:
    with contextlib.closing(docker.from_env()) as client:
        for image in client.images.list(REPOSITORY):
            for tag in image.tags:  # by name, since another image may be built on it
                if tag.startswith(f"{REPOSITORY}:"):
                    client.images.remove(tag)


def row(clone: Path, seed: int) -> list[object]:
    out = clone / "runs" / f"seed-{seed}"
    caches = {"EVOHEUR_CACHE": str(clone / ".cache"), "PIP_CACHE_DIR": str(clone / ".cache/pip")}
    times = [time.monotonic()]
    with subprocess.Popen(
        ["make", "run", f"SEED={seed}", f"OUT={out}"],
        cwd=clone,
        env=os.environ | caches,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as make:
        assert make.stdout
        times += [time.monotonic() for _ in make.stdout]
    times.append(time.monotonic())
    if make.returncode or not (out / "report.html").exists():
        raise SystemExit(f"make run failed with seed {seed}")
    with Run.open(out) as run:
        summary = summarise(run)
    won, *others = (tested.standing for tested in summary.tested)
    start = min(s.test_score or 0 for s in others if s.author == Author.BASELINE)
    silence = max(later - earlier for earlier, later in pairwise(times))
    return [
        *(seed, f"{times[-1] - times[0]:.0f}", f"{silence:.0f}", sum(summary.statuses.values())),
        *(f"{won.test_score:.4f}", f"{start:.4f}"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    seeds = range(parser.parse_args().seeds)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
        forget_images()
        header = ["Seed", "Seconds", "Longest silence", "Candidates", "Winner", "Best start"]
        table("make run, with scores on test", header, (row(Path(folder), s) for s in seeds))


if __name__ == "__main__":
    main()
