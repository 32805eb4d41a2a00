"""One run in Docker, killed with SIGKILL at random moments and resumed each time.

The replies come from a scripted server on loopback, and each is different.
"""

import argparse
import random
import tempfile
import time
from pathlib import Path

import docker
import psutil

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import varied
from evoheur.isolation.janitor import LABEL
from evoheur.store.records import Split
from evoheur.store.run import Run

State = dict[tuple[str, int], object]


def stored(folder: Path) -> State:
    """Every reply, and every settled candidate's result."""
    with Run.open(folder) as run:
        state: State = {("reply", id): run.reply(id) for id in run.usage()}
        settled = [c for c in run.candidates() if not c.status.pending]
        return state | {("result", c.id): (c, run.outcomes(c.id, Split.TRAIN)) for c in settled}


def count(state: State, kind: str) -> int:
    return sum(key[0] == kind for key in state)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--longest", type=float, default=3.5, help="seconds until a kill")
    given = parser.parse_args()
    rng, lost = random.Random(0), 0
    children: list[psutil.Process] = []
    with tempfile.TemporaryDirectory() as name, ModelServer(varied) as server:
        folder = Path(name)
        evoheur.evolve(
            out=folder, problem=EXAMPLE, model="m", base_url=server.url, sandbox="docker",
            candidates=0, reruns=0, finalists=1, workers=2,
        )  # fmt: skip
        state = stored(folder)
        for _ in range(given.kills):
            with started("resume", folder, "--candidates", 100_000) as process:
                time.sleep(rng.uniform(0, given.longest))
                assert process.poll() is None, process.communicate()
                children += psutil.Process(process.pid).children(recursive=True)
            before, state = state, stored(folder)
            lost += sum(state.get(key) != value for key, value in before.items())
        sent, total = len(server.requests), count(state, "reply") + 5
        summary = evoheur.resume(folder, candidates=total)
        final = stored(folder)
        lost += sum(final.get(key) != value for key, value in state.items())
        bought_again = len(server.requests) - sent - 5
    wait_until(lambda: not any(c.is_running() and c.status() != "zombie" for c in children), 30)
    left = docker.from_env().containers.list(all=True, filters={"label": LABEL})
    rows = [
        ("Kills", given.kills),
        ("Candidates asked for, and settled", f"{total}, {sum(summary.statuses.values())}"),
        ("Stored replies or results lost or changed", lost),
        ("Stored replies bought again by the last resume", bought_again),
        ("Requests in flight at a kill, and so sent again", sent - count(state, "reply")),
        ("Containers left", len(left)),
    ]
    table("SIGKILL", ("Measure", "Count"), rows)


if __name__ == "__main__":
    main()
