"""What every prompt of a run is told."""

from collections.abc import Mapping, Sequence
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.prompts.profile import profile
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.prompts.templates import SUFFIX, Templates
from evoheur.isolation.grants import grant
from evoheur.problems.describe import describe_tools
from evoheur.problems.instances import generated
from evoheur.problems.named import seen_by_heuristics
from evoheur.problems.protocol import Problem, function_of
from evoheur.scoring.job import Case, packages_in
from evoheur.settings.whole import Settings
from evoheur.store.records import Header, Split

_SAMPLE_CHARS = 8000


def prompter_for(
    settings: Settings,
    header: Header,
    cases: Mapping[Split, Sequence[Case]],
    *,
    agent: bool = False,
) -> Prompter:
    """A prompt learns only whether the test instances are larger, and nothing of validation."""
    templates, scoring, train = Templates(header.templates), settings.scoring, cases[Split.TRAIN]
    problem = header.problem.load()
    is_tiny = bool(problem.sample_size)
    sample = generated(problem, problem.sample_size, 0).text if is_tiny else train[0].text
    granted = grant(header.problem, scoring.tools, (), (*scoring.grant, *packages_in(train)))
    shared = {
        "statement": _statement(header, templates),
        "tools": describe_tools(problem, scoring.tools, seen_by_heuristics(problem, sample)),
        "function": function_of(problem),
        "packages": [name for name in granted.packages if name not in ("numpy", "numba")],
        "exact": not problem.instance_model,
        "withheld": sorted({field for case in train for field in case.withheld}),
        "measure": train[0].measure,
        "time_limit": scoring.time_limit,
        "load_limit": scoring.load_limit,
        "memory_mb": scoring.memory_mb,
        "timed": settings.selection.timed,
        "runtime_weight": settings.selection.runtime_weight,
        "flat_charge": header.flat_charge,
        "tuning": settings.finish.tune > 0,
        "bounded": all(case.bound == case.reference for case in train),
        "sizes": {case.name: case.size for case in train},
        "larger_tests": _how_many_larger(cases[Split.TEST], train),
        "profile": profile(train),
        "sample": "" if function_of(problem) else _as_shown(sample, cases, problem),
        "warms_up": is_tiny,
        "hint": settings.prompting.hint,
        "notes": settings.prompting.board,
        "agent": agent,
        "tries": settings.selection.tries,
        "replaced": templates.replaced,
        "briefed": False,
    }
    return Prompter(templates, shared, [case.name for case in train], settings.prompting)


def _statement(header: Header, templates: Templates) -> str:
    problem = header.problem.load()
    name, statement = f"problems/{problem.name}", problem.statement
    if name + SUFFIX in header.templates or (not statement and name + SUFFIX in templates.names):
        statement = templates.render(name)
    if not statement:
        origin = header.problem.name
        raise InputError(f"{origin}: the problem needs a `statement` for a model to read")
    return statement.strip()


def _as_shown(text: str, cases: Mapping[Split, Sequence[Case]], problem: Problem[Any]) -> str:
    """Nothing, if it is long or happens to be held out."""
    held_out = (case.text for split in cases if split is not Split.TRAIN for case in cases[split])
    if len(text) > _SAMPLE_CHARS or text in held_out:
        return ""
    return text if problem.instance_model else repr(seen_by_heuristics(problem, text))


def _how_many_larger(test: Sequence[Case], train: Sequence[Case]) -> str:
    largest = max(case.size for case in train)
    larger = [case.size > largest for case in test]
    return "all" if all(larger) else "some" if any(larger) else "none"
