"""Small runs for the report's tests."""

import json
from dataclasses import replace

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.evolution.selection.fitness import Fitness
from evoheur.problems.evaluation import Violation
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome, infeasible_score
from evoheur.settings.whole import Settings
from evoheur.store.records import Author, Candidate, Header, Reply, Split, Status, Usage
from evoheur.store.run import Run

MARKUP = '</script></pre><img id=injected src=x onerror="alert(1)"><!-- $\\nosuch{$ {{ 7*7 }} 港'
FILE_MARKUP = "<img id=injected src=x> $\\nosuch{$ 港"
PLOT = """
from pathlib import Path

Path(__file__).with_suffix(".ran").touch()


class Drawn(Tardiness):
    def plot(self, instance, solution):
        from evoheur.problems.drawing import panels

        figure, (panel,) = panels(self.evaluate(instance, solution), 1)
        panel.plot(solution["order"])
        return figure


PROBLEM = Drawn()
"""
FITNESS = Fitness(0.01, 2, 1)
SOLUTION = {"order": [0, 1, 2]}


def drawn_problem(folder):
    """The example with a picture. Loading it leaves a file `drawn.ran`."""
    file = folder / "drawn.py"
    file.write_text(EXAMPLE.read_text() + PLOT)
    return file


def instance_file(folder, name):
    file = folder / f"{name}.json"
    file.write_text(json.dumps(evoheur.generate(3, problem=EXAMPLE)))
    return file


def feasible(name, score, seconds=0.5):
    curve = ((seconds / 2, 200 * score), (seconds, 100 * score))
    return Outcome(name, "ok", seconds, 100 * score, score, 100, curve=curve, solution=SOLUTION)


def infeasible(name):
    return Outcome(
        name,
        "infeasible",
        score=infeasible_score(1),
        violations=(Violation("each_once", MARKUP),),
        solution={"order": [0, 0, 1]},
        variant={"horizon_rule": "strict"},
    )


def crashed(name):
    return Outcome(name, "error", message=f"KeyError: {MARKUP}", traceback=MARKUP, output=MARKUP)


def code(id):
    return f'def solve():\n    # {MARKUP}\n    """one\n    if two"""\n    return {id}\n'


def stored_run(folder, results, problem=EXAMPLE, **progress):
    """Candidate n is a model's child of n − 1, with the nth outcome. Every text holds markup."""
    text = json.dumps(evoheur.generate(3, problem=EXAMPLE))
    cases = {split: [Case(FILE_MARKUP, text, 3, 100, 100)] for split in (Split.TRAIN, Split.TEST)}
    header = Header(ProblemSpec.find(problem), "tardiness")
    with Run.create(folder, header, Settings.from_flat({}), cases) as run:
        run.save_progress(sandbox="bwrap", **progress)
        for id, outcome in enumerate(results, 1):
            parents = (id - 1,) if id > 1 else ()
            new = Candidate(id, "refine", Author.MODEL, Status.QUEUED, parents)
            new = replace(new, model=MARKUP, idea=MARKUP)
            run.save_prompt(new, f"prompt {id}\n\n{MARKUP}")
            run.save_reply(new, Reply(f"reply {id}\n{MARKUP}", MARKUP, usage=Usage(70, 30, True)))
            run.save(new, code(id))
            if outcome:
                settled = FITNESS.rated(new, [outcome])
                run.save_outcomes(settled, Split.TRAIN, [outcome], solutions=True)
    return folder


def mixed_run(folder, problem=EXAMPLE):
    """#4 leads, #6 is not scored yet, and the baseline has been tested."""
    name = FILE_MARKUP
    results = [feasible(name, 12, 0.1), crashed(name), infeasible(name)]
    stored_run(folder, [*results, feasible(name, 1.5), feasible(name, 2, 0.9), None], problem)
    with Run.open(folder, write=True) as run:
        baseline = Candidate(-1, "baseline", Author.BASELINE, Status.QUEUED, name=f"_\x01{name}")
        baseline = FITNESS.rated(baseline, [feasible(name, 3)])
        run.save_outcomes(baseline, Split.TRAIN, [feasible(name, 3)], solutions=False)
        run.save_outcomes(baseline, Split.TEST, [feasible(name, 4)], solutions=False)
    return folder
