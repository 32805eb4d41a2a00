"""What a heuristic needs in order to run in the user's own program, with no sandbox."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from evoheur.api.checking import FileOrData, find_instance
from evoheur.files.records import validated
from evoheur.problems.named import Overrides, seen_by_heuristics
from evoheur.problems.registry import DEFAULT_PROBLEM, GivenProblem, ProblemSpec
from evoheur.problems.toolkits import toolkit_module, tools_of
from evoheur.scoring.options import ScoringOptions


def load_instance(
    instance: FileOrData, *, problem: GivenProblem = DEFAULT_PROBLEM, overrides: Overrides = None
) -> Any:
    """A file, `FILE::INDEX` or a dict, as a heuristic receives it."""
    spec = ProblemSpec.find(problem)
    return seen_by_heuristics(spec.load(), find_instance(spec, instance, overrides).text)


def tools(
    instance: FileOrData,
    *,
    problem: GivenProblem = DEFAULT_PROBLEM,
    level: str = "fast",
    submit: Callable[[Any], object] = lambda solution: None,
) -> dict[str, Any]:
    """The `tools` that a heuristic gets for this instance. After it, `import toolkit` works too."""
    level = validated(ScoringOptions, {"tools": level}).tools
    spec = ProblemSpec.find(problem)
    loaded = spec.load()
    if isinstance(instance, str | Path) or spec.is_bundled:
        instance = seen_by_heuristics(loaded, find_instance(spec, instance, None).text)
    made = tools_of(loaded, instance, level)
    if level == "fast" and (kernels := getattr(toolkit_module(loaded), "KERNELS", None)):
        sys.modules["toolkit"] = kernels
    return {**made, "submit": submit}
