"""Small runs for the report's tests."""

import json
from dataclasses import replace

import evoheur
from benchmarks.rig.places import EXAMPLE
from evoheur.evolution.selection.fitness import Fitness
from evoheur.problems.evaluation import Violation
from evoheur.problems.registry import ProblemSpec
from evoheur.programs.replies import FILE, as_closing
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import FAILED, Outcome, infeasible_score
from evoheur.settings.whole import Settings
from evoheur.store.records import (
    Author,
    Candidate,
    Header,
    LostCall,
    Reply,
    Split,
    Status,
    Steering,
    Usage,
)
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
            lost = [LostCall(MARKUP, Usage(40, 0, True))] * (id == 4)
            usage = Usage(70, 30, True, cached_tokens=50)
            run.save_reply(new, Reply(f"reply {id}\n{MARKUP}", MARKUP, usage=usage), lost)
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


def feedback(id):
    return f"## Results of {id}\n\n{MARKUP}\n\x1b[2J[bold]"


def write_thread(run, operator, parents, results, *, allowance=4, note=None, agent=False):
    """A draft for each result: a score, an outcome, or the status of a draft that never ran.

    Each edits the last one that had code. With a `note`, a reply ends the thread. Every reply
    takes 100 tokens, but an `agent` takes 1,000 at its end.
    """
    first = run.last_id + 1
    for draft, result in enumerate([*results, *([] if note is None else [Status.DONE])], 1):
        id, status = first + draft - 1, result if isinstance(result, Status) else Status.QUEUED
        new = Candidate(id, operator if draft == 1 else "revise", Author.MODEL, status, parents)
        new = replace(new, model="agent" if agent else MARKUP, idea=f"Idea {id} {MARKUP}")
        new = replace(new, thread=first, draft=draft, allowance=allowance)
        run.save_prompt(new, f"prompt {id}\n{MARKUP}", continues=draft > 1)
        if status is Status.DONE:
            usage = Usage(700, 300) if agent else Usage(70, 30)
            run.save_reply(replace(new, idea="", lesson=note), Reply(as_closing(note), usage=usage))
            break
        reply = Reply(f"reply {id}", usage=Usage(70, 30))
        run.save_reply(new, Reply(code(id), finish_reason=FILE) if agent else reply)
        if not isinstance(result, Status):
            outcome = result if isinstance(result, Outcome) else feasible(FILE_MARKUP, result)
            run.save(new, code(id))
            run.save_outcomes(FITNESS.rated(new, [outcome]), Split.TRAIN, [outcome], solutions=True)
            parents = (id,)
        run.save_feedback(id, feedback(id))


def threaded_run(folder):
    """Thread 1 has #1 to #5 and ends at 6; an agent's has #8 and #9 and ends at 10.

    #7 is a late start. Thread 11 ends with no draft, and thread 12 waits for its second.
    """
    name = FILE_MARKUP
    overran = replace(feasible(name, 1.6), overran=True, traceback=f"line 9 {MARKUP}")
    overran = replace(overran, output="solving", warmup_output=f"compiling {MARKUP}")
    with Run.open(stored_run(folder, []), write=True) as run:
        results = [9, crashed(name), Status.UNUSABLE, 1.5, overran]
        write_thread(run, "create", (), results, allowance=8, note=f"Mind {MARKUP}")
        run.save(replace(run.candidate(4), repeats=((1.52,), (FAILED,))))
        start = Candidate(7, "start", Author.START, Status.QUEUED, name="mine.py")
        changes = [Steering(6, "hint", f"Try {MARKUP}"), Steering(6, "start", "mine.py")]
        run.save_settings(
            Settings.from_flat({"hint": changes[0].value}), changes, [(start, code(7))]
        )
        outcomes = [feasible(name, 2)]
        run.save_outcomes(FITNESS.rated(start, outcomes), Split.TRAIN, outcomes, solutions=False)
        write_thread(run, "refine", (4,), [1.7, 1.2], note="", agent=True)
        write_thread(run, "cross", (4, 9), [], note="Nothing to add.")
        write_thread(run, "refine", (9,), [1.3, Status.REPLIED])
    return folder
