"""What a bundled problem adds to the command line, in a light module named `commands`.

It may define `SHORTCUTS`, and `app`, a Typer group that becomes `evoheur PROBLEM ...`.
"""

import contextlib
import importlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.problems.registry import bundled_problems


@dataclass(frozen=True)
class Shortcut:
    """A flag, and a key of a settings file, that replaces one field of every instance."""

    name: str
    field: str
    metavar: str


def shortcuts() -> list[Shortcut]:
    return [shortcut for listed in _declared("SHORTCUTS").values() for shortcut in listed]


def command_groups() -> dict[str, Any]:
    return _declared("app")


def read_assignments(assignments: Iterable[str]) -> dict[str, Any]:
    """The fields that `--set FIELD=VALUE` replaces. A value is JSON, or else text."""
    values: dict[str, Any] = {}
    for assignment in assignments:
        field, equals, value = map(str.strip, assignment.partition("="))
        if not equals:
            raise InputError(f"--set takes FIELD=VALUE, not {assignment!r}")
        values[field] = value
        with contextlib.suppress(ValueError, RecursionError, InputError):
            values[field] = parse_json(value) if value.startswith(("[", "{")) else json.loads(value)
    return values


def flags_of(assignments: Iterable[str]) -> dict[str, str]:
    """By field, the flag that sets it."""
    return {text.partition("=")[0].strip(): f"--set {text:.80}" for text in assignments}


def _declared(member: str) -> dict[str, Any]:
    names = {problem: f"evoheur.problems.{problem}.commands" for problem in bundled_problems()}
    modules = {p: importlib.import_module(name) for p, name in names.items() if find_spec(name)}
    return {p: getattr(module, member) for p, module in modules.items() if hasattr(module, member)}
