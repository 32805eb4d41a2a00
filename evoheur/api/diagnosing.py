"""Finding out whether heuristics can run here, and what to do if not."""

import importlib.util
import os
from dataclasses import dataclass

from evoheur.errors import SandboxError
from evoheur.problems.instances import generated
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


@dataclass(frozen=True)
class Finding:
    name: str
    ok: bool
    detail: str
    """What was seen or, if it is not ok, how to mend it."""


def doctor() -> list[Finding]:
    """Try each sandbox with a real heuristic, and look for the extras and a key."""
    findings = [_try_sandbox(kind) for kind in SANDBOXES]
    for extra, module in _EXTRAS.items():
        found = importlib.util.find_spec(module) is not None
        remedy = f"optional; in a checkout: pip install '.[{extra}]'"
        findings.append(Finding(f"{extra} extra", found, "installed" if found else remedy))
    keyed = bool(os.environ.get("OPENAI_API_KEY"))
    detail = "set, and not tried" if keyed else "optional; a hosted --model needs it"
    return [*findings, Finding("OPENAI_API_KEY", keyed, detail)]


def _try_sandbox(kind: str) -> Finding:
    spec = ProblemSpec(DEFAULT_PROBLEM)
    problem = spec.load()
    [case] = make_cases(spec, [generated(problem, problem.sample_size, 0)], bound=False)
    options = ScoringOptions.model_validate({"sandbox": kind, "tools": "none"})
    try:
        with open_executor(options, bundled_only=False, many_jobs=False) as executor:
            [outcome] = executor.submit(options.job(spec, _PROBE, [case])).result()
    except SandboxError as error:
        return Finding(kind, False, str(error))
    if "reached" not in outcome.output:
        remedy = "reinstall NumPy and Numba in this environment"
        return Finding(kind, False, f"a test heuristic failed ({outcome.message}); {remedy}")
    return Finding(kind, True, "ran a test heuristic with Numba, as a non-root user")
