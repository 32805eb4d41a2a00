"""A task folder's tools: two from its evaluator, and at the fast level those of `extras.py`."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from evoheur.problems.tasks import guest
from evoheur.problems.tasks.folder import EXTRAS, TaskFolder
from evoheur.problems.tasks.secrets import excerpt, without_labels
from evoheur.programs.modules import Module

PACKAGE = "evoheur_task"
TOOLKIT, RULES, HELPERS = (f"{PACKAGE}.{name}" for name in ("tools", "config", "extras"))
_TOOLKIT = """\
import importlib.util

from .config import eval_func
from .guest import Conventions, Rules, tools_for

RULES = Rules(eval_func, {conventions!r})
extra_tools = None
if importlib.util.find_spec(".extras", __package__):
    from .extras import extra_tools


def make_tools_without(instance, withheld):
    return tools_for(RULES, instance, withheld, extra_tools)
"""


def modules_of(task: TaskFolder) -> list[Module]:
    """Of `config.py` they hold only the evaluator."""
    extras = task.spec.text_of(EXTRAS)
    tools = _TOOLKIT.format(conventions=task.rules.conventions)
    return [
        Module(PACKAGE, b"", is_package=True),
        Module(TOOLKIT, tools.encode()),
        Module(RULES, task.rules_source.encode()),
        Module(f"{PACKAGE}.guest", Path(guest.__file__).read_bytes()),
        *([] if extras is None else [Module(HELPERS, extras.encode())]),
    ]


def censored(module: Module) -> Module:
    """For one that the tools import from the folder."""
    with contextlib.suppress(SyntaxError):  # the sandbox reports that
        return replace(module, text=without_labels(module.source).encode())
    return module


def make_tools(task: TaskFolder, instance: Mapping[str, Any], level: str) -> dict[str, Any]:
    """The same tools, in this process."""
    scope: dict[str, Any] = {"__name__": "extras"}
    if level == "fast" and (source := task.spec.text_of(EXTRAS)):
        exec(compile(source, Path(task.spec.name, EXTRAS), "exec"), scope)
    return guest.tools_for(task.rules, instance, task.labels_wanted(), scope.get("extra_tools"))


def described_extras(task: TaskFolder) -> list[Mapping[str, Any]]:
    """`EXTRA_TOOLS_DESCRIPTION`, had without importing what the tools need."""
    scope: dict[str, Any] = {}
    if source := task.spec.text_of(EXTRAS):
        with contextlib.suppress(ImportError):
            exec(excerpt(source, ["EXTRA_TOOLS_DESCRIPTION"]), scope)
    described = scope.get("EXTRA_TOOLS_DESCRIPTION", [])
    return [{"purpose": described}] if isinstance(described, str) else described
