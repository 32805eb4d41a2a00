"""Time and size of the report of a large run.

The run is synthetic: it is written straight to the store, and its texts and scores are random.
"""

import argparse
import json
import random
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import evoheur
from evoheur.evolution.selection.fitness import Fitness
from evoheur.problems.instances import suite
from evoheur.problems.psp.baselines import greedy
from evoheur.problems.psp.guest.tools import make_tools
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case, make_case
from evoheur.scoring.outcome import Outcome
from evoheur.settings.whole import Settings
from evoheur.store.records import Author, Candidate, Header, Reply, Split, Status, Usage
from evoheur.store.run import Run
from evoheur.store.standings import winner

PROMPT_CHARS, CODE_CHARS = 25_000, 8_000
REWRITE_SHARE = 0.3
OPERATORS = ("refine", "redesign", "cross", "explore", "speed_up", "specialise")
WORDS = (
    *("vessel", "berth", "tug", "start", "slack", "cost", "best", "order", "weight", "window"),
    *("delay", "price", "free", "late", "team", "stay", "score", "budget", "trial", "gain"),
)


def sentence(rng: random.Random) -> str:
    return " ".join(rng.choices(WORDS, k=12)).capitalize() + "."


def statement(rng: random.Random) -> str:
    a, b, c, d, e = rng.choices(WORDS, k=5)
    return f"    {a}_{b} = {rng.random():.3f} * {c}[{d}] + {e}"


def program(rng: random.Random, parent: str | None) -> str:
    """All new, or the parent with a tenth of its lines changed."""
    if parent and rng.random() > REWRITE_SHARE:
        head, *body = parent.split("\n")
        return "\n".join([head, *(statement(rng) if rng.random() < 0.1 else old for old in body)])
    code = "def solve(instance, tools, time_limit_s):"
    while len(code) < CODE_CHARS:
        code += f"\n{statement(rng)}"
    return code


def outcomes(rng: random.Random, cases: list[Case], level: float) -> list[Outcome]:
    if rng.random() < 0.2:
        message = f"{rng.choice(['KeyError', 'IndexError', 'TypeError'])}: {rng.choice(WORDS)}"
        return [Outcome(cases[0].name, "error", 0.01, message=message, traceback=sentence(rng))]
    seconds, results = rng.uniform(0.02, 2), []
    for case in cases:
        score = level + rng.uniform(0, 0.02)
        cost = score * case.reference
        curve = tuple((seconds * step / 20, cost * (1.2 - step / 100)) for step in range(1, 21))
        results.append(Outcome(case.name, "ok", seconds, cost, score, curve=curve))
    return results


def give_schedules(run: Run, cases: list[Case]) -> None:
    """Greedy's schedules stand in for the winner's, so that drawing them is timed too."""
    best = winner(run)
    results = []
    for case, outcome in zip(cases, run.outcomes(best.id, Split.TRAIN), strict=True):
        data = json.loads(case.text)
        solution = greedy.solve(data, dict(make_tools(data, "basic")), 1)
        results.append(replace(outcome, solution=solution))
    run.save_outcomes(best, Split.TRAIN, results, solutions=True)


def build(folder: Path, candidates: int) -> None:
    rng, spec, settings = random.Random(0), ProblemSpec("psp"), Settings.from_flat({})
    cases = [make_case(spec, instance, bound=False) for instance in suite(spec.load(), "train")]
    fitness = Fitness(settings.selection.runtime_weight, settings.scoring.time_limit, len(cases))
    preamble = "\n".join(sentence(rng) for _ in range(400))[: PROMPT_CHARS - CODE_CHARS - 1000]
    sources: dict[int, str] = {}
    with Run.create(folder, Header(spec, spec.name), settings, {Split.TRAIN: cases}) as run:
        run.save_progress(sandbox="none (synthetic)", calls=candidates, elapsed=candidates)
        for id in range(1, candidates + 1):
            parents = (rng.randint(max(1, id - 40), id - 1),) if id > 1 else ()
            before = sources[parents[0]] if parents else None
            code = sources[id] = program(rng, before)
            feedback = "\n".join(sentence(rng) for _ in range(14))
            new = Candidate(id, rng.choice(OPERATORS), Author.MODEL, Status.QUEUED, parents)
            new = replace(new, model="synthetic", idea=sentence(rng), elapsed=id)
            run.save_prompt(new, f"{preamble}\n{before or ''}\n{feedback}")
            reply = f"{new.idea}\n```python\n{code}\n```"
            run.save_reply(new, Reply(reply, usage=Usage(6000, 2000, estimated=True)))
            run.save(new, code)
            results = outcomes(rng, cases, 1 + id**-0.3 + rng.expovariate(15))
            run.save_outcomes(fitness.rated(new, results), Split.TRAIN, results, solutions=False)
        give_schedules(run, cases)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--candidates", type=int, default=2000)
    parser.add_argument("--out", type=Path, help="Keep the run and its report in this folder.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.out or Path(scratch, "synthetic")
        build(folder, arguments.candidates)
        started = time.perf_counter()
        file = evoheur.report(folder)
        seconds = time.perf_counter() - started
        stored, written = ((folder / "run.db").stat().st_size / 1e6, file.stat().st_size / 1e6)
    print("| Run | Candidates | run.db (MB) | Report (s) | Report (MB) |\n|---|--:|--:|--:|--:|")
    print(f"| synthetic | {arguments.candidates} | {stored:.1f} | {seconds:.1f} | {written:.1f} |")


if __name__ == "__main__":
    main()
