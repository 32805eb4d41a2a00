"""Flags that several commands share, and flags made from the fields of a settings model."""

import contextlib
import inspect
import json
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_origin

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from evoheur.errors import InputError

Command = TypeVar("Command", bound=Callable[..., None])

RunFolder = Annotated[Path, typer.Argument(metavar="RUN", help="The run's folder.")]
ProblemName = Annotated[
    str, typer.Option("--problem", help="A problem's name, or a .py file that defines one.")
]
Instances = Annotated[
    list[str] | None,
    typer.Option(metavar="PATH", help="A file, folder or suite; repeatable. Default: test."),
]
Horizon = Annotated[
    str | None, typer.Option(metavar="RULE", help="Short for --set horizon_rule=RULE.")
]
Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="Replace a field in every instance."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def overrides(assignments: list[str] | None, horizon: str | None) -> dict[str, Any]:
    values: dict[str, Any] = {"horizon_rule": horizon} if horizon else {}
    for assignment in assignments or []:
        field, equals, value = map(str.strip, assignment.partition("="))
        if not equals:
            raise InputError(f"--set takes FIELD=VALUE, not {assignment!r}")
        values[field] = value
        with contextlib.suppress(ValueError):
            values[field] = json.loads(value)
    return values


def flags_from(model: type[BaseModel], names: Collection[str]) -> Callable[[Command], Command]:
    """Give a command that takes `**options` a flag for each field. The model checks the values."""

    def decorate(command: Command) -> Command:
        own = list(inspect.signature(command).parameters.values())[:-1]
        made = [_flag(name, model.model_fields[name]) for name in names]
        command.__signature__ = inspect.Signature(own + made)  # type: ignore[attr-defined]
        command.__annotations__ = {p.name: p.annotation for p in own + made}
        return command

    return decorate


def given(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None and value != []}


def _flag(name: str, field: FieldInfo) -> inspect.Parameter:
    flag = name.replace("_", "-")
    text = field.description or ""
    if field.annotation is bool:
        kind: Any = bool | None
        option = typer.Option(f"--{flag}/--no-{flag}", help=f"{text} Default: on.")
    elif get_origin(field.annotation) is tuple:
        kind, option = list[str] | None, typer.Option(f"--{flag}", metavar="X...", help=text)
    else:
        text += "" if field.default in (None, {}) else f" Default: {field.default}."
        kind, option = str | None, typer.Option(f"--{flag}", metavar="X", help=text)
    annotation = Annotated[kind, option]
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )
