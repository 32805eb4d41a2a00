"""A problem's tools in this process, outside any sandbox."""

import importlib
import inspect
from types import ModuleType
from typing import Any

from evoheur.problems.faults import own_code
from evoheur.problems.protocol import Problem, function_of
from evoheur.problems.tasks import toolkit
from evoheur.problems.tasks.folder import TaskFolder


def toolkit_module(problem: Problem[Any]) -> ModuleType | None:
    return importlib.import_module(problem.toolkit) if isinstance(problem.toolkit, str) else None


def tools_of(problem: Problem[Any], instance: Any, level: str) -> dict[str, Any]:
    """`instance` is as a heuristic receives it."""
    if level == "none" or function_of(problem):
        return {}
    with own_code("make_tools()"):
        if isinstance(problem, TaskFolder):
            return toolkit.make_tools(problem, instance, level)
        make: Any = getattr(toolkit_module(problem), "make_tools", problem.toolkit)
        if inspect.ismethod(make):  # a plain function that was assigned in the class body
            make = make.__func__
        return dict(make(instance, level)) if make else {}
