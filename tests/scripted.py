"""Quick runs of the example problem."""

from benchmarks.rig.places import EXAMPLE
from evoheur.store.run import Run

QUICK = {"problem": EXAMPLE, "sandbox": "process", "workers": 1, "reruns": 0, "finalists": 1}
QUICK_FLAGS = [word for name, value in QUICK.items() for word in (f"--{name}", str(value))]


def candidates(folder):
    with Run.open(folder) as run:
        return run.candidates()
