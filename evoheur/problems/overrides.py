"""Replacing fields of an instance, and blaming the entry that asked for it when that fails."""

import contextlib
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from evoheur.errors import InputError
from evoheur.files.exact import exact
from evoheur.files.keys import match_keys
from evoheur.files.records import quoted, suggestion, validated
from evoheur.problems.protocol import Problem

Overrides = Mapping[str, Any] | None


class OverrideError(InputError):
    """The instance is sound without these entries."""

    def __init__(self, cause: str, entries: Mapping[str, Any]) -> None:
        super().__init__(cause, entries)
        self.cause, self.entries = cause, entries
        self.origins: dict[str, str] = {}

    def __str__(self) -> str:
        names = (self.origins.get(k, f"overrides: {entry(k, v)}") for k, v in self.entries.items())
        return f"{' with '.join(names)}: {self.cause}"


def entry(key: str, value: Any) -> str:
    return f"{key!s:.60} = {quoted(value)}"


@contextlib.contextmanager
def given_as(origins: Callable[[], Mapping[str, str]]) -> Iterator[None]:
    """Errors inside it call entries what `origins` does, by key, such as by their flags."""
    try:
        yield
    except OverrideError as error:
        error.origins = {**origins(), **error.origins}
        raise


def require_table(overrides: object) -> None:
    if overrides and not isinstance(overrides, Mapping):
        raise InputError(f"overrides: expected fields and their values, got {quoted(overrides)}")


def replaced(problem: Problem[Any], name: str, instance: Any, overrides: Mapping[str, Any]) -> Any:
    """For an instance that is valid."""
    fields = instance.model_dump(mode="json") if problem.instance_model else instance
    try:
        return _with(problem, fields, overrides)
    except InputError as error:
        cause = str(error)
    guilty = dict(overrides)
    for key in overrides:  # an entry is innocent if the fault is the same without it
        rest = {other: value for other, value in guilty.items() if other != key}
        try:
            _with(problem, fields, rest)
        except InputError as error:
            if str(error).partition(" (and ")[0] == cause.partition(" (and ")[0]:
                guilty, cause = rest, str(error)
    raise OverrideError(f"{cause} (when set in {name})", guilty)


def _with(problem: Problem[Any], fields: Any, overrides: Mapping[str, Any]) -> Any:
    model = problem.instance_model
    known = model.model_fields if model else fields if isinstance(fields, Mapping) else {}
    try:
        changes = match_keys(overrides, known)
    except ValueError as error:
        raise InputError(str(error)) from None
    for field in (field for field in changes if field not in known):
        hint = suggestion(field, [name for name in known if isinstance(name, str)])
        raise InputError(f"{problem.name} instances have no field {field!r} to set{hint}")
    if model:
        return validated(model, {**fields, **changes})
    for field, value in changes.items():
        _require_like(field, fields[field], value)
    return {**fields, **changes} if changes else fields


def _require_like(field: str, old: Any, new: Any) -> None:
    """With no model to say so, a heuristic would be blamed for tripping on the value."""
    if isinstance(new, str) and not isinstance(old, str | None):
        raise InputError(f"{field}: expected a value like {quoted(old)}, got text")
    try:
        exact.dumps(new)
    except ValueError as error:
        raise InputError(f"{field}: not plain data: {error}") from None
