"""The Lagrangian bound against the recorded one, and its time once compiled.

With --ship, it writes the bounds that come with the bundled instances instead.
"""

import sys
import time
from pathlib import Path

from benchmarks.markdown import table
from benchmarks.psp_reference import public_parser, recorded
from evoheur.files.records import validated
from evoheur.files.text import read_text
from evoheur.problems.bounds import shipped_file
from evoheur.problems.instances import suite, suite_names
from evoheur.problems.psp.bound import lower_bound
from evoheur.problems.psp.problem import PROBLEM


def row(folder: Path, name: str, known: float) -> list[str]:
    instance = validated(PROBLEM.instance_model, PROBLEM.parse(read_text(folder / name)))
    began = time.perf_counter()
    bound = lower_bound(instance.model_dump(mode="json"))
    seconds = time.perf_counter() - began
    return [name, f"{bound:.2f}", f"{known:.2f}", f"{bound / known:.2%}", f"{seconds:.1f}"]


def ship() -> None:
    suites = suite_names(PROBLEM)
    found = {
        i.digest[:32]: (f"{name}/{i.name}", i) for name in suites for i in suite(PROBLEM, name)
    }
    lines = [f"{name},{digest},{PROBLEM.bound(i.data)!r}" for digest, (name, i) in found.items()]
    shipped_file(PROBLEM.name).write_text("\n".join(["instance,digest,bound", *lines, ""]))


def main() -> None:
    if sys.argv[1:] == ["--ship"]:
        ship()
        return
    given = public_parser(__doc__).parse_args()
    PROBLEM.bound(PROBLEM.generate(PROBLEM.sample_size, 0))
    known = recorded(given.data, given.match)
    rows = (row(given.data, name, values["lower_bound"]) for name, values in known.items())
    table("Lower bounds", ("Instance", "Bound", "Recorded", "Share", "Seconds"), rows)


if __name__ == "__main__":
    main()
