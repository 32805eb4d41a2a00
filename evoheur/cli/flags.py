"""Flags that several commands share, and flags made from the fields of a settings model."""

import functools
import inspect
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_origin

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from evoheur.files.paths import given_path
from evoheur.problems.extensions import Shortcut, flags_of, read_assignments, shortcuts
from evoheur.problems.overrides import given_as
from evoheur.settings.whole import SYNONYMS

Command = TypeVar("Command", bound=Callable[..., None])

RunFolder = Annotated[
    Path, typer.Argument(metavar="RUN", parser=given_path, help="The run's folder.")
]
ProblemName = Annotated[
    str, typer.Option("--problem", help="A problem's name, its .py file, or a task folder.")
]
Instances = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PATH",
        help="A file, FILE::INDEX, folder, glob or suite; repeatable. Default: test.",
    ),
]
_Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="Replace a field in every instance."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def flags_from(
    model: type[BaseModel], names: Collection[str], **choices: Collection[str]
) -> Callable[[Command], Command]:
    """Give a command that takes `**options` a flag for each field. The model checks the values."""

    def decorate(command: Command) -> Command:
        own = list(inspect.signature(command).parameters.values())[:-1]
        made = [_flag(name, model.model_fields[name], choices.get(name, ())) for name in names]
        _sign(command, own + made)
        return command

    return decorate


def with_overrides(command: Callable[..., None]) -> Callable[..., None]:
    """Fill a command's `overrides` from `--set`, and from the flags that problems declare."""
    declared = shortcuts()

    @functools.wraps(command)
    def filled(assignments: list[str] | None, **arguments: Any) -> None:
        used = given({shortcut.name: arguments.pop(shortcut.name) or None for shortcut in declared})
        short = {s.field: used[s.name] for s in declared if s.name in used}
        flags = {s.field: f"--{s.name} {used[s.name]:.80}" for s in declared if s.name in used}
        with given_as(lambda: flags | flags_of(assignments or [])):
            command(**arguments, overrides=short | read_assignments(assignments or []))

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "overrides"]
    _sign(filled, [*own, *map(_shortcut_flag, declared), _keyword("assignments", _Assignments)])
    return filled


def given(options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None and value != []}


def _flag(name: str, field: FieldInfo, choices: Collection[str]) -> inspect.Parameter:
    flag = name.replace("_", "-")
    text = field.description or ""
    if choices:
        text = f"{', '.join(choices)}. {text}"
    if field.annotation is bool:
        kind: Any = bool | None
        usual = "on" if field.default else "off"
        option = typer.Option(f"--{flag}/--no-{flag}", help=f"{text} Default: {usual}.")
    elif get_origin(field.annotation) is tuple:
        names = [*(f"--{other}" for other in SYNONYMS if SYNONYMS[other] == name), f"--{flag}"]
        kind, option = list[str] | None, typer.Option(*names, metavar="X...", help=text)
    else:
        text += "" if field.default in (None, {}, "") else f" Default: {field.default}."
        kind, option = str | None, typer.Option(f"--{flag}", metavar="X", help=text)
    return _keyword(name, Annotated[kind, option])


def _shortcut_flag(shortcut: Shortcut) -> inspect.Parameter:
    text = f"Short for --set {shortcut.field}={shortcut.metavar}."
    option = typer.Option(metavar=shortcut.metavar, help=text)
    return _keyword(shortcut.name, Annotated[str | None, option])


def _keyword(name: str, annotation: Any) -> inspect.Parameter:
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )


def _sign(command: Callable[..., None], parameters: list[inspect.Parameter]) -> None:
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
