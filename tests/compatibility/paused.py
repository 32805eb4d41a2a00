"""The paused runs in format-1/: how dbdfa49 made them, and how they are taken up again."""

import contextlib
import logging
import shutil
import threading
import time
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.model_server import ModelServer, error
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.replies import program, reply
from tests.compatibility.scenarios import (
    NOISY,
    TROUBLE,
    TUNABLE,
    WEIGHTS,
    digest,
    script,
    working,
)
from tests.compatibility.support import HERE, REPEATABLE, cli, leaderboard, result

FROZEN = HERE / "format-1"
WITH_A_MODEL = ("searching", "tuning", "testing")
"""`feeder` has no model, and its heuristics watch the clock."""

_BRIEF = {"finalists": 1, "reruns": 0}
OWN_WORDS = "In the house style, change one thing in heuristic"
_TEMPLATE = f"""\
{{% extends "base.md.j2" %}}
{{% block task %}}{OWN_WORDS} {{{{ parents[0].id }}}}.{{% endblock %}}
"""


def copy_of(name, folder):
    return shutil.copytree(FROZEN / name, folder / name)


def stored(run):
    """What a reader sees of each settled candidate."""
    candidates = leaderboard(run)
    shown = [cli("best", run, "--show", c["id"], "--json").json["shown"] for c in candidates]
    return [
        candidate | {"ancestry": view["ancestry"], "source": digest(view["source"] or "")}
        for candidate, view in zip(candidates, shown, strict=True)
    ]


def resumed(run):
    """The result, and the requests that were sent. The stored address is never called."""
    with ModelServer(script({}, lambda index: working(10 + index))) as server:
        summary = evoheur.resume(run, base_url=server.url, parallel_calls=1)
    return result(summary), server.requests


def replayed(run):
    chosen = {"sandbox": "process", "workers": 1, "finalists": 1, "reruns": 0}
    return result(evoheur.evolve(replay=run, out=run.with_name("again"), **chosen))


def make(name):
    """Leave the run `name` in the current folder. Paths are relative, as a run stores them."""
    shutil.copy(EXAMPLE, "tardiness.py")
    {"searching": _searching, "tuning": _tuning, "testing": _testing, "feeder": _feeder}[name]()


def _evolve(name, answer, **settings):
    with ModelServer(answer) as server:
        model = {"model": "scripted", "base_url": server.url, "price": "2,10"}
        evoheur.evolve(out=name, problem="tardiness.py", **REPEATABLE, **model, **settings)


def _searching():
    """#6 is being scored when the call for #7 is refused, and then the reply for #8 arrives."""
    Path("mine").mkdir()
    Path("mine/refine.md.j2").write_text(_TEMPLATE)
    slow = reply(program(28, "import time; time.sleep(0.05)"), "Unhurried.")
    usual = script({1: TROUBLE[2], 3: TROUBLE[7], 5: slow})
    last_arrived = threading.Event()

    def answer(index, body):
        if index == 6:
            last_arrived.wait()
            return error(401, "the key has expired")
        if index == 7:
            last_arrived.set()
        time.sleep(0.1 * index)  # so that replies come in the order of their calls
        return usual(index, body)

    settings = {"templates": "mine", "operator": ["refine", "contrast"], "temperature": 0.7}
    with pytest.raises(evoheur.RunPaused):
        _evolve("searching", answer, candidates=11, parallel_calls=2, **settings, **_BRIEF)


def _noisy(index):
    return reply(TUNABLE + program(WEIGHTS[index] + 0.5, NOISY), f"Noisy {index}.")


def _tuning():
    with _interrupted_at("trial 2 of 4"):
        _evolve("tuning", script({}, _noisy), candidates=2, tune=4, finalists=1, reruns=1)


def _testing():
    """The reruns are stored, and the winner's test; the runner-up and the baseline have none."""
    with _interrupted_at("Testing #", occurrence=2):
        _evolve("testing", script({}, _noisy), candidates=3, finalists=2, reruns=2)


def _feeder():
    """The start, its children and the baseline all import the problem's solver modules."""
    for seed, name in enumerate(("small.json", "unseen.json")):
        cli("generate", "2_4", "--problem", "feeder", "--seed", seed, "--out", name)
    instances = {"problem": "feeder", "train": "small.json", "test": "unseen.json"}
    heuristics = {"start": "baseline:alns", "baseline": "baseline:alns", "skip_duplicates": False}
    with _interrupted_at("#2 "):
        chosen = {**REPEATABLE, **instances, **heuristics, **_BRIEF}
        evoheur.evolve(out="feeder", candidates=2, time_limit=0.2, **chosen)


@contextlib.contextmanager
def _interrupted_at(words, occurrence=1):
    """Ctrl-C, at the moment when the progress log says `words`."""
    seen = []

    class Interrupter(logging.Handler):
        def emit(self, record):
            if words in record.getMessage():
                seen.append(record)
                if len(seen) == occurrence:
                    raise KeyboardInterrupt

    log, handler = logging.getLogger("evoheur"), Interrupter()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        log.removeHandler(handler)
