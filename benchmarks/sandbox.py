"""What the harness costs on PSP: starting a sandbox, one more instance, and its share of a run.

One more instance is timed on the host, from one verdict to the next, with a heuristic that returns
a full schedule that it was given as text. The share is the part of a run's wall time, final tests
included, in which no heuristic was on the clock. Work done once per install is done beforehand.
"""

import argparse
import contextlib
import json
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import evoheur
from benchmarks.rig.psp_schedules import first_fit
from evoheur.isolation.choice import choose_launcher
from evoheur.isolation.launcher import Limits
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.isolation.wire import wire
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.job import Case
from evoheur.scoring.judge import solve
from evoheur.scoring.yardsticks import make_cases
from evoheur.store.records import Split
from evoheur.store.run import Run

PSP = ProblemSpec("psp")
_PATIENCE = 60.0


def starts(sandboxes: Sandboxes, level: str, repeats: int) -> Iterator[float]:
    """Seconds until a sandbox has its toolkit loaded."""
    runtime = sandboxes.prepare(PSP, level)
    for _ in range(repeats):
        began = time.perf_counter()
        with sandboxes.open(runtime):
            yield time.perf_counter() - began


def instances(sandboxes: Sandboxes, case: Case, repeats: int) -> Iterator[tuple[float, float]]:
    """Seconds for an instance in all, and the part of them that is on the heuristic's clock."""
    source = f"ANSWER = {first_fit(json.loads(case.text))!r}\ndef solve(instance): return ANSWER"
    request = f'{{"seed":0,"time_limit":2,"instance":{case.text}}}'
    with sandboxes.open(sandboxes.prepare(PSP, "fast")) as session:
        session.ask(wire.Kind.LOAD, json.dumps({"source": source}), _PATIENCE)
        for _ in range(repeats):
            began = time.perf_counter()
            outcome, _ = solve(session, Evaluator(PSP), case, request, _PATIENCE)
            if outcome.status != "ok":
                raise SystemExit(f"the schedule should be accepted: {outcome.message}")
            yield time.perf_counter() - began, outcome.seconds


def sandbox_row(kind: str, size: str, repeats: int) -> str:
    [case] = make_cases(PSP, [generated(PSP.load(), size, 0)], bound=False)
    launcher = choose_launcher(kind, bundled_only=True)
    with contextlib.closing(Sandboxes(launcher, Limits())) as sandboxes:
        bare, fast = (
            statistics.median(starts(sandboxes, level, repeats)) for level in ("none", "fast")
        )
        timings = zip(*instances(sandboxes, case, 20 * repeats), strict=True)
        whole, charged = (1000 * statistics.median(column) for column in timings)
    return f"| {kind} | {bare:.2f} | {fast:.2f} | {whole:.1f} | {charged:.1f} |"


def share_row(kind: str, candidates: int, test: str) -> str:
    evoheur.score("baseline:lns", ["train", test], sandbox=kind, time_limit=0.01)  # fills caches
    settings = {"start": "baseline:lns", "time_limit": 2, "workers": 1, "test": test}
    settings["validate"] = "none"
    with tempfile.TemporaryDirectory() as folder:
        out, began = Path(folder, "run"), time.perf_counter()
        evoheur.evolve(out=out, config=None, sandbox=kind, candidates=candidates, **settings)
        wall = time.perf_counter() - began
        with Run.open(out) as run:
            seconds = [
                outcome.seconds
                for candidate in [*run.candidates(), *run.baselines()]
                for outcome in [
                    *run.outcomes(candidate.id, Split.TRAIN),
                    *run.reruns(candidate.id),
                    *run.outcomes(candidate.id, Split.TEST),
                ]
            ]
    cells = f"{len(seconds)} | {wall:.1f} | {sum(seconds):.1f} | {1 - sum(seconds) / wall:.1%}"
    return f"| {kind} | {candidates} | {cells} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sandboxes", nargs="*", default=["docker", "bwrap", "process"])
    parser.add_argument("--size", default="500_40_100_T48")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--candidates", type=int, default=8, help="0 leaves the run out")
    parser.add_argument("--test", default="test", help="the run's test instances")
    arguments = parser.parse_args()
    print("| Sandbox | Start, no tools (s) | Start, fast tools (s) ", end="")
    print("| One more instance (ms) | Of that, on the clock (ms) |\n|---|--:|--:|--:|--:|")
    for kind in arguments.sandboxes:
        print(sandbox_row(kind, arguments.size, arguments.repeats), flush=True)
    if arguments.candidates:
        print(
            "\n| Sandbox | Candidates | Instances run | Wall time (s) | On the clock (s) ", end=""
        )
        print("| Harness's share |\n|---|--:|--:|--:|--:|--:|")
        print(share_row(arguments.sandboxes[0], arguments.candidates, arguments.test))


if __name__ == "__main__":
    main()
