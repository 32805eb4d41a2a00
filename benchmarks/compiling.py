"""How long a Numba heuristic takes to load: at first, again, and after a revision.

Each file starts with an empty cache of compiled code. Each revision descends from the file itself
and moves every line. The first decorated function is usually a helper, whose callers must compile
again too, and the last is usually the search. It fails unless a second load, and a revision of the
Python alone, each take under a quarter of the first load.
"""

import argparse
import ast
import contextlib
import tempfile
from dataclasses import replace
from pathlib import Path

from benchmarks.markdown import table
from benchmarks.rig.places import STUDY
from evoheur.isolation.choice import choose_launcher
from evoheur.isolation.code_cache import CodeCache
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.heuristics import find_heuristic
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.runner import run_job
from evoheur.scoring.yardsticks import make_cases

_AIM = 0.25
_LOADS = ("First load", "Second load", "Python revised", "First function", "Last function")


def revised(source: str, function: int | None = None) -> str:
    """With more Python, and perhaps one more statement in a decorated function."""
    lines = source.splitlines(keepends=True)
    if function is not None:
        functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
        ends = [f.body[-1] for f in functions if f.decorator_list and f.body[-1].lineno > f.lineno]
        end = [end for end in ends if lines[end.lineno - 1][: end.col_offset].isspace()][function]
        lines.insert(end.lineno - 1, " " * end.col_offset + "_revised = 1\n")
    return "".join(["# Revised.\n\n", *lines, "\n\ndef _added():\n    return 1\n"])


def load_seconds(job: Job, options: ScoringOptions) -> list[float]:
    revisions = [revised(job.source, function) for function in (None, 0, -1)]
    jobs = [job, replace(job, seed=1)]
    jobs += [replace(job, source=source, ancestors=(job.source,)) for source in revisions]
    launcher = choose_launcher(options.sandbox, bundled_only=False)
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.closing(
            Sandboxes(launcher, options.limits, code=CodeCache(Path(folder)))
        ) as boxes,
    ):
        outcomes = [run_job(each, boxes)[0] for each in jobs]
    for outcome in outcomes:
        if outcome.status != "ok":
            raise SystemExit(f"the heuristic should work: {outcome.message}")
    return [outcome.load_seconds for outcome in outcomes]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    winners = sorted(STUDY.glob("ablation/*/1/best.py"))
    parser.add_argument("files", nargs="*", type=Path, default=winners)
    parser.add_argument("--problem", default="psp")
    parser.add_argument("--tools", default="none")
    parser.add_argument("--sandbox", default="auto")
    arguments = parser.parse_args()
    spec = ProblemSpec.find(arguments.problem)
    options = ScoringOptions(
        tools=arguments.tools, sandbox=arguments.sandbox, time_limit=0.5, grace=5
    )
    [case] = make_cases(spec, [generated(spec.load(), spec.load().sample_size, 0)], bound=False)
    rows, worst = [], 0.0
    for file in arguments.files:
        found = find_heuristic(spec, file)
        job = options.job(spec, found.source, [case], imports=found.imports)
        first, *later = load_seconds(job, options)
        cells = [f"{seconds:.2f} s ({seconds / first:.0%})" for seconds in later]
        rows.append([Path(*file.parts[-3:]), found.source.count("\n"), f"{first:.1f} s", *cells])
        worst = max(worst, later[0] / first, later[1] / first)
    table("Compiling once", ["File", "Lines", *_LOADS], rows)
    if worst >= _AIM:
        raise SystemExit(f"a load that should reuse everything took {worst:.0%} of the first")


if __name__ == "__main__":
    main()
