"""Scores one published heuristic in each of MACE's task folders, and checks its value.

    python -m benchmarks.task_folders CHECKOUT

CHECKOUT is your own copy of PJ-NTU/MACE, and its config.py files run unsandboxed. Their tools need
`pip install mip networkx`.
"""

import argparse
import inspect
import json
import math
import runpy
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
    parser.add_argument("--heuristic", default="heuristic_01.py")
    given = parser.parse_args()
    if not given.checkout or not (given.checkout / "instances.json").is_file():
        print("Skipped: give a checkout of PJ-NTU/MACE, which has instances.json")
        return
    listed = json.loads((given.checkout / "instances.json").read_text())
    configs = sorted(given.checkout.glob(f"problems/*{given.match}*/config.py".replace("**", "*")))
    rows = (row(c.parent, listed.get(c.parent.name, []), given) for c in configs)
    table(
        "Task folders",
        ["Folder", "Case", "Status", "Value", "By eval_func", "Normalised", "Same"],
        rows,
    )


def row(folder: Path, listed: list[dict[str, Any]], given: argparse.Namespace) -> list[object]:
    heuristic = folder / "portfolio" / given.heuristic
    if not (case := smallest_case(folder, listed)) or not heuristic.is_file():
        return [folder.name, "", "skipped: its instances or heuristics are absent", *[""] * 4]
    file, index = case
    limits = dict.fromkeys(("time_limit", "grace"), given.seconds)  # MACE kills at twice the limit
    try:
        [found] = evoheur.score(heuristic, f"{file}::{index}", problem=folder, **limits)
    except evoheur.InputError as error:
        return [folder.name, "", f"skipped: {error}", *[""] * 4]
    if found.objective is None:
        return [folder.name, found.instance, f"{found.status}: {found.message}", *[""] * 4]
    theirs = own_value(folder, file, index, found.solution)
    same = "yes" if math.isclose(found.objective, theirs, rel_tol=1e-12) else "NO"
    normalised = "" if found.normalised is None else f"{found.normalised:.4f}"
    values = (f"{found.objective:.8g}", f"{theirs:.8g}", normalised)
    return [folder.name, found.instance, found.status, *values, same]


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
    return float(config["eval_func"](**merged))


if __name__ == "__main__":
    main()
