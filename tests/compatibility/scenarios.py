"""Runs that repeat exactly. Their replies are fixtures, and depend only on the order of calls."""

import hashlib
from pathlib import Path

import evoheur
from benchmarks.rig.model_server import ModelServer, completion
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import edit, program, reply
from tests.compatibility.support import REPEATABLE, cli, fields, one_draft, plain, result

SETTINGS = {**REPEATABLE, "problem": EXAMPLE, "finalists": 1, "reruns": 0, "race": False}
"""Racing is off, because dbdfa49 raced in another order."""
WEIGHTS = (2, 9, 4, 14, 22, 6, 30, 45, 17, 70, 11, 26, 37, 3, 55, 20, 8, 33, 90, 13)

CRASH = 'raise ValueError("no berth")'
LARGE_CRASH = 'if len(jobs) > 20: raise ValueError("too many jobs")'
INFEASIBLE = 'return {"order": [0]}'
MALFORMED = "return [1, 2]"
ENDLESS = "import time; time.sleep(600)"  # a loop would be run again on a busy machine
NOISY = 'import random; jobs = [{**j, "due": j["due"] + random.randint(0, 40)} for j in jobs]'
TUNABLE = 'PARAMETERS = {"WEIGHT": (1.0, 60.0)}\n'


def working(index):
    return reply(program(WEIGHTS[index % len(WEIGHTS)] + index / 100), f"Blend {index}.")


def script(special, usual=working):
    """Calls differ in their tokens, so that the bandit's rates do not follow its gains alone."""

    def answer(index, body):
        step = special.get(index) or usual(index)
        if not isinstance(step, str):
            return step
        return completion(step, usage=(900 + index * 370 % 1500, 100 + index * 130 % 700))

    return answer


TROUBLE = {
    2: reply(program(5, CRASH), "Crashes."),
    4: reply(program(6, INFEASIBLE), "Drops jobs."),
    6: reply(program(7, MALFORMED), "Returns a list."),
    7: "I would rather not.",
    8: reply("# The first again.\n" + program(2.0), "A repeat."),
    9: edit('    jobs = instance["jobs"]', '    jobs = list(instance["jobs"])'),
    10: edit("no such line", "another"),
    11: reply(program(-9), "Backwards."),
    13: reply("def solve(instance:\n", "Does not parse."),
    14: reply(program(19, LARGE_CRASH), "Crashes on the larger ones."),
    17: completion("Idea: Cut off.\n```python\ndef solve(", "length"),
    18: completion(f"<think>{working(0)}</think>{working(18)}"),
    19: edit("WEIGHT = 20.15", "WEIGHT = 48"),
}
UNGUARDED = {1: TROUBLE[2], 3: TROUBLE[8], 5: TROUBLE[11]}


def with_model(folder, answer, **settings):
    with ModelServer(answer) as server:
        chosen = {
            **SETTINGS,
            "model": "scripted",
            "base_url": server.url,
            **one_draft(),
            **settings,
        }
        summary = evoheur.evolve(out=folder / "run", **chosen)
    models = [request["model"] for request in server.requests]
    return result(summary) | {"models": models}


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def troubled(folder):
    """The defaults, with every kind of bad reply; then a portfolio."""
    found = with_model(folder, script(TROUBLE), candidates=22, price="2,10")
    team = cli("best", folder / "run", "--portfolio", 2, "--sandbox", "process", "--json").json
    names = ("members", "exact", "train_score", "test_score", "time_limit")
    return found | {"portfolio": plain({name: team["portfolio"][name] for name in names})}


def islands(folder):
    settings = {"islands": 2, "migrate_every": 3, "population": 2, "model": ["small", "large"]}
    return with_model(folder, script({5: TROUBLE[2]}), candidates=13, seed=3, **settings)


def uniform(folder):
    """Even draws, with every switch off."""
    switches = ("bandit", "edits", "skip_duplicates", "trial", "race", "specialists")
    off = dict.fromkeys(switches, False)
    settings = {"model": ["a", "b", "c"], "repair_tries": 0, "child_discount": 5, "initial": 2}
    return with_model(folder, script(UNGUARDED), candidates=9, seed=11, **off, **settings)


def climbing(folder):
    settings = {"parents": "best", "start": "baseline:greedy", "operator": ["refine", "specialise"]}
    return with_model(folder, script({}), candidates=5, tools="none", **settings)


def sampling(folder):
    """A budget in tokens ends it."""
    settings = {"parents": "start", "start": "baseline:greedy", "operator": "refine"}
    return with_model(folder, script({}), tokens=5000, **settings)


def overrunning(folder):
    answer = script({0: reply(program(1, ENDLESS), "Never ends.")})
    found = with_model(folder, answer, candidates=3, time_limit=0.1, grace=1.5)
    timed_out = found["candidates"][0]
    timed_out["note"] = timed_out["note"].partition(", at line")[0]  # dbdfa49 named no line
    return found


def finishing(folder):
    """Tuning and reruns, of heuristics whose scores depend on the seed."""
    answer = script({}, lambda i: reply(TUNABLE + program(WEIGHTS[i] + 0.5, NOISY), f"Noisy {i}."))
    found = with_model(folder, answer, candidates=3, tune=3, finalists=2, reruns=2, seed=5)
    return found | {"best.py": (folder / "run" / "best.py").read_text().splitlines()}


def replayed(folder):
    """Edits meet the parents that they were written for, though the seed is another."""
    special = {2: TROUBLE[2], 3: TROUBLE[9], 4: TROUBLE[7]}
    with_model(folder, script(special), candidates=6, initial=2, price="2,10")
    chosen = {"sandbox": "process", "workers": 1, "seed": 9}
    return result(evoheur.evolve(replay=folder / "run", out=folder / "again", **chosen))


def mutated(folder):
    """Hill climbing, which is then given a larger budget."""
    first = evoheur.evolve(out=folder / "run", candidates=4, seed=2, **SETTINGS)
    before = fields(first.winner, ("id", "test_score"))
    return result(evoheur.resume(first.folder, candidates=7)) | {"first winner": before}


def spliced(folder):
    starts = [Path(folder, f"start_{weight}.py") for weight in (12, 40)]
    for file, weight in zip(starts, (12, 40), strict=True):
        file.write_text(program(weight))
    settings = {**SETTINGS, "start": starts, "parents": "weighted", "seed": 1}
    return result(evoheur.evolve(out=folder / "run", candidates=8, **settings))


SCENARIOS = {
    scenario.__name__: scenario
    for scenario in (
        *(troubled, islands, uniform, climbing, sampling, overrunning),
        *(finishing, replayed, mutated, spliced),
    )
}
