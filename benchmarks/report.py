"""Time and size of the report of a large run.

The run is synthetic: it is written straight to the store, and its texts and scores are random.
With `--tries`, it is made of threads, whose drafts are long programs with feedback.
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
from evoheur.programs.replies import as_closing
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.yardsticks import make_cases
from evoheur.settings.whole import Settings
from evoheur.store.records import Author, Candidate, Header, Reply, Split, Status, Usage
from evoheur.store.run import Run
from evoheur.store.standings import winner

PROMPT_CHARS, CODE_CHARS = 25_000, 8_000
DRAFT_LINES, FEEDBACK_CHARS = 1200, 10_000
EDITS, EDIT_LINES = 6, 8
REWRITE_SHARE = 0.3
USAGE = Usage(6000, 2000, estimated=True)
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


def long_program(rng: random.Random) -> str:
    """As in real code, many lines are blank or occur again."""
    common = ["", "", "    else:", "        continue", "    return best", "@njit"]
    lines = (
        rng.choice(common) if rng.random() < 0.2 else statement(rng) for _ in range(DRAFT_LINES)
    )
    return "\n".join(["def solve(instance, tools, time_limit_s):", *lines])


def edited(rng: random.Random, code: str) -> tuple[str, str]:
    """A revision, and the edits that make it."""
    lines, edits = code.split("\n"), []
    for _ in range(EDITS):
        at = rng.randrange(1, len(lines) - EDIT_LINES)
        old, new = lines[at : at + EDIT_LINES], [statement(rng) for _ in range(EDIT_LINES)]
        lines[at : at + EDIT_LINES] = new
        edits += ["<<<<<<< SEARCH", *old, "=======", *new, ">>>>>>> REPLACE"]
    return "\n".join(lines), "\n".join(edits)


def feedback_on(rng: random.Random, results: list[Outcome]) -> str:
    """Mostly what the program printed: lines of figures that no other draft repeats."""
    text = "\n".join(
        f"| {o.instance} | {o.status} | {o.score:.4f} | {o.curve[-3:]} |" for o in results
    )
    while len(text) < FEEDBACK_CHARS:
        text += (
            f"\nround {rng.randrange(40)}: {rng.choice(WORDS)} setting, best cost "
            f"{rng.randrange(40_000, 50_000)} after {rng.random():.2f} s, kept {rng.random():.0%}"
        )
    return text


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


class Writer:
    def __init__(self, run: Run, cases: list[Case]) -> None:
        self.run, self.cases, self.rng = run, cases, random.Random(0)
        weight, limit = run.settings.selection.runtime_weight, run.settings.scoring.time_limit
        self.fitness = Fitness(weight, limit, len(cases))
        sentences = "\n".join(sentence(self.rng) for _ in range(400))
        self.preamble = sentences[: PROMPT_CHARS - CODE_CHARS - 1000]

    def proposals(self, count: int) -> None:
        rng = self.rng
        for id in range(1, count + 1):
            parents = (rng.randint(max(1, id - 40), id - 1),) if id > 1 else ()
            before = self.run.source(parents[0]) if parents else None
            code = program(rng, before)
            feedback = "\n".join(sentence(rng) for _ in range(14))
            new = self._new(id, rng.choice(OPERATORS), parents)
            self.run.save_prompt(new, f"{self.preamble}\n{before or ''}\n{feedback}")
            self._settle(new, f"```python\n{code}\n```", code, 1 + id**-0.3)

    def threads(self, count: int, tries: int) -> None:
        ends: list[int] = []
        for made in range(0, count, tries):
            parents = (self.rng.choice(ends[-6:]),) if ends else ()
            ends.append(self._thread(parents, min(tries, count - made)))

    def _thread(self, parents: tuple[int, ...], drafts: int) -> int:
        """Half of them end with a reply that says so. Returns the id of its last draft."""
        run, rng, first = self.run, self.rng, self.run.last_id + 1
        code = (run.source(parents[0]) or "") if parents else ""
        prompt, operator = f"{self.preamble}\n{code}", rng.choice(OPERATORS)
        level, closes = 1 + first**-0.3 + rng.expovariate(15), rng.random() < 0.5
        for draft in range(1, drafts + closes + 1):
            new = self._new(first + draft - 1, operator, parents)
            new = replace(new, thread=first, draft=draft, allowance=drafts + closes)
            run.save_prompt(new, prompt, continues=draft > 1)
            if draft > drafts:
                done = replace(new, status=Status.DONE, lesson=sentence(rng))
                run.save_reply(done, Reply(as_closing(done.lesson), usage=USAGE))
                break
            if draft == 1 and (not code or rng.random() < REWRITE_SHARE):
                code = reply = long_program(rng)
            else:
                code, reply = edited(rng, code)
            results = self._settle(new, reply, code, level + rng.expovariate(draft**3))
            run.save_feedback(new.id, prompt := feedback_on(rng, results))
            parents, operator = (new.id,), "revise" if results[0].status == "ok" else "repair"
        return parents[0]

    def _new(self, id: int, operator: str, parents: tuple[int, ...]) -> Candidate:
        new = Candidate(id, operator, Author.MODEL, Status.QUEUED, parents)
        return replace(new, model="synthetic", idea=sentence(self.rng), elapsed=id)

    def _settle(self, new: Candidate, reply: str, code: str, level: float) -> list[Outcome]:
        self.run.save_reply(new, Reply(f"{new.idea}\n{reply}", usage=USAGE))
        self.run.save(new, code)
        results = outcomes(self.rng, self.cases, level + self.rng.expovariate(15 * new.draft))
        settled = self.fitness.rated(new, results)
        self.run.save_outcomes(settled, Split.TRAIN, results, solutions=False)
        return results


def build(folder: Path, candidates: int, tries: int = 1) -> None:
    spec, settings = ProblemSpec("psp"), Settings.from_flat({"tries": tries})
    cases = make_cases(spec, suite(spec.load(), "train"), bound=False)
    with Run.create(folder, Header(spec, spec.name), settings, {Split.TRAIN: cases}) as run:
        if tries == 1:
            Writer(run, cases).proposals(candidates)
        else:
            Writer(run, cases).threads(candidates, tries)
        run.save_progress(sandbox="none (synthetic)", calls=run.last_id, elapsed=candidates)
        give_schedules(run, cases)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--candidates", type=int, default=2000)
    parser.add_argument("--tries", type=int, default=1, help="Drafts in a thread.")
    parser.add_argument("--out", type=Path, help="Keep the run and its report in this folder.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.out or Path(scratch, "synthetic")
        build(folder, arguments.candidates, arguments.tries)
        started = time.perf_counter()
        file = evoheur.report(folder)
        seconds = time.perf_counter() - started
        stored, written = ((folder / "run.db").stat().st_size / 1e6, file.stat().st_size / 1e6)
    print("| Run | Candidates | run.db (MB) | Report (s) | Report (MB) |\n|---|--:|--:|--:|--:|")
    name = "synthetic" if arguments.tries == 1 else f"synthetic, threads of {arguments.tries}"
    print(f"| {name} | {arguments.candidates} | {stored:.1f} | {seconds:.1f} | {written:.1f} |")


if __name__ == "__main__":
    main()
