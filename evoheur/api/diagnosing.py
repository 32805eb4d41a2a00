"""Finding out whether heuristics can run here, and what to do if not."""

import importlib.util
import os
from pathlib import Path
from typing import Any

from evoheur.api.finding import Finding
from evoheur.errors import InputError, SandboxError
from evoheur.evolution.config import new_settings
from evoheur.evolution.ways import name_of_way
from evoheur.problems.instances import generated
from evoheur.problems.protocol import Problem
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec
from evoheur.scoring.executors import open_executor
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.yardsticks import make_cases

SANDBOXES = ("docker", "bwrap")
_EXTRAS = {"exact": "ortools", "tune": "optuna", "cluster": "distributed"}
_PROBE = """
import os
import numba

def warmup():
    assert numba.njit(lambda: 1)() == 1

def solve(instance):
    assert os.getuid() != 0, "the sandbox runs as root"
    print("reached")
"""


def doctor(*, config: str | Path | None = None, **settings: Any) -> list[Finding]:
    """Try each sandbox with a real heuristic, and look for the extras and a key.

    `settings` are those of `evolve`. Each model that they or `config` name gets one small call.
    """
    if isinstance(settings.get("problem"), Problem | type):
        settings["problem"] = ProblemSpec.find(settings["problem"]).name
    chosen = new_settings(config, settings)
    has_service = name_of_way(chosen.model) == "openai"
    if settings and not has_service:
        raise InputError("doctor uses settings only to try a service: add --model")
    findings = [_try_sandbox(kind) for kind in SANDBOXES]
    for extra, module in _EXTRAS.items():
        found = importlib.util.find_spec(module) is not None
        remedy = f"optional; in a checkout: pip install '.[{extra}]'"
        findings.append(Finding(f"{extra} extra", found, "installed" if found else remedy))
    keyed = bool(os.environ.get("OPENAI_API_KEY"))
    tried = "set" if has_service else "set; --model tries it"
    detail = tried if keyed else "optional; a hosted --model needs it"
    findings.append(Finding("OPENAI_API_KEY", keyed, detail))
    if has_service:
        from evoheur.api.diagnosing_models import try_models  # the client is slow to import

        findings += try_models(chosen)
    return findings


def _try_sandbox(kind: str) -> Finding:
    spec = ProblemSpec(DEFAULT_PROBLEM)
    problem = spec.load()
    [case] = make_cases(spec, [generated(problem, problem.sample_size, 0)], bound=False)
    options = ScoringOptions.model_validate({"sandbox": kind, "tools": "none"})
    try:
        with open_executor(options, bundled_only=False) as executor:
            [outcome] = executor.submit(options.job(spec, _PROBE, [case])).result()
    except SandboxError as error:
        return Finding(kind, False, str(error))
    if "reached" not in outcome.output:
        remedy = "reinstall NumPy and Numba in this environment"
        return Finding(kind, False, f"a test heuristic failed ({outcome.message}); {remedy}")
    return Finding(kind, True, "ran a test heuristic with Numba, as a non-root user")
