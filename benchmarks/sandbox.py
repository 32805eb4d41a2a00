"""What the harness costs: a sandbox's start, one more instance, a cheap candidate, and its share.

One more PSP instance is timed on the host, from one verdict to the next, with a heuristic that
returns a full schedule that it was given as text. A cheap candidate sorts the jobs of the example's
three training instances. It is timed as a job, and in a whole run with one worker, where it is also
prompted for, fetched from a scripted server, read and stored. The share is the part of a run's wall
time, final tests included, in which no heuristic was on the clock. Work done once per install is
done beforehand.
"""

import argparse
import contextlib
import json
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median
from typing import Any

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.psp_schedules import first_fit
from benchmarks.rig.replies import program, varied
from evoheur.isolation.choice import choose_launcher
from evoheur.isolation.launcher import Limits
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.isolation.wire import wire
from evoheur.problems.instances import generated
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.handle import Evaluator
from evoheur.scoring.job import Case, Job
from evoheur.scoring.judge import solve
from evoheur.scoring.runner import run_job
from evoheur.scoring.yardsticks import make_cases
from evoheur.store.records import Split
from evoheur.store.run import Run

PSP = ProblemSpec("psp")
_PATIENCE = 60.0


def starts(sandboxes: Sandboxes, level: str, repeats: int) -> Iterator[float]:
    """Seconds until a sandbox has its toolkit loaded."""
    runtime = sandboxes.prepare(PSP, level)
    with contextlib.ExitStack() as in_use:  # or the next would be the same one
        for _ in range(repeats):
            began = time.perf_counter()
            in_use.enter_context(sandboxes.open(runtime))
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


def jobs(sandboxes: Sandboxes, count: int) -> Iterator[float]:
    """Seconds for each of so many different cheap candidates."""
    spec = ProblemSpec.find(EXAMPLE)
    cases = tuple(make_cases(spec, [generated(spec.load(), n, 0) for n in ("20", "25", "30")]))
    for weight in range(count):
        began = time.perf_counter()
        outcomes = run_job(Job(spec, program(weight), cases, 2, 1, _PATIENCE), sandboxes)
        if [outcome.status for outcome in outcomes] != ["ok"] * len(cases):
            raise SystemExit(f"the order should be accepted: {outcomes[-1].message}")
        yield time.perf_counter() - began


def candidate_in_a_run(kind: str, count: int) -> float:
    """Mean seconds from one result to the next."""
    settings: dict[str, Any] = {"problem": EXAMPLE, "sandbox": kind, "workers": 1, "tries": 1}
    with tempfile.TemporaryDirectory() as folder, ModelServer(varied) as server:
        settings |= {"model": "scripted", "base_url": server.url, "candidates": count}
        evoheur.evolve(out=folder, config=None, race=False, **settings)
        with Run.open(Path(folder)) as run:
            times = [c.elapsed for c in run.candidates() if c.feasible and c.elapsed]
    return (max(times) - min(times)) / (len(times) - 1)


def sandbox_row(kind: str, size: str, repeats: int) -> list[str]:
    [case] = make_cases(PSP, [generated(PSP.load(), size, 0)], bound=False)
    launcher = choose_launcher(kind, bundled_only=True)
    with contextlib.closing(Sandboxes(launcher, Limits())) as sandboxes:
        started = [median(starts(sandboxes, at, repeats)) for at in ("none", "fast")]
        _, *timings = instances(sandboxes, case, 200 * repeats + 1)  # the first loads the evaluator
        _, *cheap = jobs(sandboxes, 40 * repeats + 1)  # and here starts the sandbox
    whole, charged = zip(*timings, strict=True)
    times = [f"{1000 * median(t):.1f} ({1000 * mean(t):.1f})" for t in (whole, charged, cheap)]
    in_a_run = 1000 * candidate_in_a_run(kind, 40 * repeats)
    return [kind, *(f"{seconds:.2f}" for seconds in started), *times, f"({in_a_run:.1f})"]


def share_row(kind: str, candidates: int, test: str) -> list[object]:
    evoheur.score("baseline:lns", ["train", test], sandbox=kind, time_limit=0.01)  # fills caches
    settings: dict[str, Any] = {"start": "baseline:lns", "time_limit": 2, "workers": 1}
    settings |= {"validate": "none", "test": test}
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
    timed = sum(seconds)
    return [
        kind,
        candidates,
        len(seconds),
        f"{wall:.1f}",
        f"{timed:.1f}",
        f"{1 - timed / wall:.1%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sandboxes", nargs="*", default=["docker", "bwrap", "process"])
    parser.add_argument("--size", default="500_40_100_T48")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--candidates", type=int, default=8, help="0 leaves the run out")
    parser.add_argument("--test", default="test", help="the run's test instances")
    arguments = parser.parse_args()
    header = ["Sandbox", "Start, no tools (s)", "Start, fast tools (s)", "One more instance (ms)"]
    header += ["Of that, on the clock (ms)", "A cheap job (ms)", "The same in a run (ms)"]
    rows = (sandbox_row(kind, arguments.size, arguments.repeats) for kind in arguments.sandboxes)
    table("Medians, with means in brackets", header, rows)
    if arguments.candidates:
        header = ["Sandbox", "Candidates", "Instances run", "Wall time (s)", "On the clock (s)"]
        row = share_row(arguments.sandboxes[0], arguments.candidates, arguments.test)
        table("A run on PSP", [*header, "Harness's share"], [row])


if __name__ == "__main__":
    main()
