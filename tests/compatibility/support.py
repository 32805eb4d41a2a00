"""The command line in this process, and results in the form in which they are recorded."""

import contextlib
import functools
import io
import json
import re
import runpy
import signal
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import evoheur

HERE = Path(__file__).parent
RECORDED = HERE / "recorded"

REPEATABLE = {"sandbox": "process", "workers": 1, "runtime_weight": 0, "grace": 60}
"""With these no choice depends on a clock, and a busy machine causes no timeout."""

SEEDED_BY_TEST = ("test_score",)
"""A new run tests with a seed of its own, which changes this for a heuristic that is random."""

FERRY = HERE / "ferry.py"
SCORING = {"problem": FERRY, "sandbox": "process", "workers": 1, "grace": 60}
BRIEF = {**SCORING, "finalists": 1, "reruns": 0}

CANDIDATE_FIELDS = (
    *("id", "operator", "parents", "island", "author", "model", "repairs", "status", "finished"),
    *("idea", "note", "score", "fitness", "rerun_score", "test_score"),
)
SUMMARY_FIELDS = (
    *("state", "reason", "statuses", "calls", "tokens", "tokens_estimated", "cost"),
    *("test_instances", "variants"),
)


@dataclass(frozen=True)
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out, parse_constant=_refuse)


def _refuse(constant):
    raise ValueError(f"{constant} is not strict JSON")


def cli(*arguments):
    """`python -m evoheur ARGUMENTS`, without the cost of a new process."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    handler = signal.getsignal(signal.SIGTERM)
    with (
        mock.patch.object(sys, "argv", ["evoheur", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            runpy.run_module("evoheur", run_name="__main__")
        except SystemExit as ending:
            status = ending.code or 0
        finally:
            signal.signal(signal.SIGTERM, handler)
    return Done(status, out.getvalue(), err.getvalue())


def flags(settings):
    """Keyword settings as the command line takes them."""
    words = []
    for name, value in settings.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name == "overrides":
            words += [word for pair in value.items() for word in ("--set", "{}={}".format(*pair))]
        else:
            for item in value if isinstance(value, list) else [value]:
                words += [f"--{flag}", json.dumps(item) if isinstance(item, dict) else str(item)]
    return words


def flags_in_help(command):
    text = cli(*command.split(), "--help").out
    heads = re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)(?: / (--[\w-]+))?", text)
    return [flag for pair in heads for flag in pair if flag]


@functools.cache
def one_draft():
    """What a model's run needs to go as it did before there were threads."""
    return {"tries": 1} if "--tries" in flags_in_help("evolve") else {}


def recorded(name):
    return json.loads((RECORDED / f"{name}.json").read_text(encoding="utf-8"))


def plain(value):
    """As JSON data, without the last digits, which depend on the order of a sum."""
    return json.loads(json.dumps(value), parse_float=lambda text: float(f"{float(text):.10g}"))


def fields(item, names):
    return plain({name: getattr(item, name) for name in names})


def leaderboard(folder):
    return [fields(candidate, CANDIDATE_FIELDS) for candidate in evoheur.best(folder)]


def ending(summary):
    """How a run ended, apart from its times."""
    tested = [
        fields(row.standing, ("id", "author", "idea", "score", "rerun_score", "test_score"))
        | fields(row, ("feasible", "gap"))
        for row in summary.tested
    ]
    return fields(summary, SUMMARY_FIELDS) | {"winner": summary.winner.id, "tested": tested}


def result(summary):
    candidates = leaderboard(summary.folder)
    return {
        "candidates": sorted(candidates, key=lambda candidate: candidate["id"]),
        "ranking": [candidate["id"] for candidate in candidates],
        "summary": ending(summary),
    }


def without(value, names):
    if isinstance(value, dict):
        return {key: without(item, names) for key, item in value.items() if key not in names}
    return [without(item, names) for item in value] if isinstance(value, list) else value


def assert_same(found, expected, apart_from=()):
    """Part by part and row by row, so that a failure shows the first thing that differs."""
    found, expected = without(found, apart_from), without(expected, apart_from)
    assert found.keys() == expected.keys()
    for part, wanted in expected.items():
        if isinstance(wanted, list):
            for place, (row, wanted_row) in enumerate(zip(found[part], wanted, strict=False)):
                assert row == wanted_row, f"{part}[{place}]"
        assert found[part] == wanted, part
