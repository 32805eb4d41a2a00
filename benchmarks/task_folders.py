"""Scores one published heuristic in each of MACE's task folders, and checks its value.

    python -m benchmarks.task_folders CHECKOUT

CHECKOUT is your own copy of PJ-NTU/MACE, and its config.py files run unsandboxed. Their tools need
`pip install mip networkx`.
"""

import argparse
import contextlib
import inspect
import io
import json
import math
import runpy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.places import PUBLIC

_PSP = "port_scheduling_problem"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, nargs="?")
    parser.add_argument("--match", default="", help="Only folders with this in their names")
    parser.add_argument("--seconds", type=float, default=10)
    given = parser.parse_args()
    if not given.checkout or not (given.checkout / "instances.json").is_file():
        print("Skipped: give a checkout of PJ-NTU/MACE, which has instances.json")
        return
    listed = json.loads((given.checkout / "instances.json").read_text())
    configs = sorted(given.checkout.glob(f"problems/*{given.match}*/config.py".replace("**", "*")))
    rows = (
        [config.parent.name, *cells]
        for config in configs
        for cells in tries(config.parent, listed.get(config.parent.name, []), given.seconds)
    )
    header = [
        "Folder",
        "Heuristic",
        "Case",
        "Status",
        "Value",
        "By eval_func",
        "Normalised",
        "Same",
    ]
    table("Task folders", header, (row + [""] * (len(header) - len(row)) for row in rows))


def tries(folder: Path, listed: list[dict[str, Any]], seconds: float) -> Iterator[list[str]]:
    """Its heuristics in order, until one gives a feasible answer in time."""
    heuristics = sorted(folder.glob("portfolio/heuristic_*.py"))
    if not (case := smallest_case(folder, listed)) or not heuristics:
        yield ["", "", "skipped: its instances or heuristics are absent"]
        return
    for heuristic in heuristics:
        try:  # MACE kills at twice the limit
            [found] = evoheur.score(
                heuristic, "{}::{}".format(*case), problem=folder, time_limit=seconds, grace=seconds
            )
        except evoheur.InputError as error:
            yield ["", "", f"skipped: {error}"]
            return
        if found.objective is None:
            yield [heuristic.stem, found.instance, f"{found.status}: {found.message}"]
            continue
        theirs = own_value(folder, *case, found.solution)
        same = "yes" if math.isclose(found.objective, theirs, rel_tol=1e-12) else "NO"
        normalised = "" if found.normalised is None else f"{found.normalised:.4f}"
        values = (f"{found.objective:.8g}", f"{theirs:.8g}", normalised)
        yield [heuristic.stem, found.instance, found.status, *values, same]
        return


def smallest_case(folder: Path, listed: list[dict[str, Any]]) -> tuple[Path, int] | None:
    """In the smallest file of the test split, or else of any. PSP's is from the public data."""
    if folder.name == _PSP:
        return next(((file, 0) for file in sorted(PUBLIC.glob("tiny/*.txt"))), None)
    present = [
        ("test" not in entry["split"], file.stat().st_size, file, entry["case_idx"])
        for entry in listed
        if (file := folder / "instances" / entry["file"]).is_file()
    ]
    return min(present)[2:] if present else None


def own_value(folder: Path, file: Path, index: int, solution: dict[Any, Any]) -> float:
    """With nothing of evoheur's in between."""
    config = runpy.run_path(str(folder / "config.py"))
    merged = config["load_data"](str(file))[index] | {str(k): v for k, v in solution.items()}
    parameters = inspect.signature(config["eval_func"]).parameters
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters.values()):
        merged = {name: merged[name] for name in merged.keys() & parameters.keys()}
    with contextlib.redirect_stdout(io.StringIO()):
        return float(config["eval_func"](**merged))


if __name__ == "__main__":
    main()
