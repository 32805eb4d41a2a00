"""Quick runs of the example problem."""

import json

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.store.run import Run

QUICK = {"problem": EXAMPLE, "sandbox": "process", "workers": 1, "reruns": 0, "finalists": 1}
QUICK_FLAGS = [word for name, value in QUICK.items() for word in (f"--{name}", str(value))]


def candidates(folder):
    with Run.open(folder) as run:
        return run.candidates()


def instances(folder, *sizes, seed=77):
    folder.mkdir()
    for size in sizes:
        instance = evoheur.generate(str(size), seed, problem=EXAMPLE)
        (folder / f"held{size}.json").write_text(json.dumps(instance))
    return folder


def doubts(summary, words):
    return [warning for warning in summary.warnings if words in warning]
