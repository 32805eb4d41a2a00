"""An experiment's plan: its repeats, and each arm's settings over the common ones."""

import contextlib
import logging
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from evoheur.errors import InputError
from evoheur.evolution.config import checked_as_given, foreign_settings, new_settings
from evoheur.evolution.hooks import take_function, take_object
from evoheur.files.keys import fold, match_keys
from evoheur.files.paths import given_path
from evoheur.files.records import Positive, Record, quoted, validated
from evoheur.proposers.function import Function
from evoheur.settings.fields import setting
from evoheur.settings.file import flat_settings, found_beside, read_table
from evoheur.settings.whole import Settings

log = logging.getLogger(__name__)

_MOST_ARMS = 100
_NAME = re.compile(r"\w(?:[\w .,+=()-]{0,58}[\w+)])?")
_RESERVED = ("experiment.json", "report.html", "report_files", "run.db", "run.lock")
_COMMON = ("common", "defaults", "experiment")
_FOR_ALL_ARMS = ("repeats", "parallel_runs", "workers", "scheduler")


class Shape(Record):
    repeats: Annotated[Positive, Field(le=1000)] = setting(3, "Runs of each arm.")
    parallel_runs: Annotated[Positive, Field(le=64)] | None = setting(
        None, "Runs under way at once, which share the workers. Default: one for each worker."
    )


@dataclass(frozen=True)
class Arm:
    name: str
    settings: Settings
    written: dict[str, Any]
    """The settings that were given, with paths as they stand in the plan."""
    proposer: Function | None


@dataclass(frozen=True)
class Plan:
    shape: Shape
    arms: list[Arm]


def read_plan(plan: object, flags: Mapping[str, Any]) -> Plan:
    """`flags` replace the common settings. An arm's own stand."""
    file = None if isinstance(plan, Mapping) else given_path(plan)
    data = read_table(file) if file else plan
    flags = dict(flags)
    with blaming(file):
        if file and data == {}:
            raise InputError("the plan is empty: give it a setting or an arm")
        tables, rest = _split(data)
        shape = _take_shape(rest)
        common = _Layer.of(rest, file)
        arms = {name: _own(name, table, file) for name, table in tables.items()}
    shape |= _take_shape(flags)
    given = _Layer.of(flags, None)
    for name, own in arms.items():
        for key in own.written.keys() & given.written.keys() - {"overrides"}:
            log.warning("The arm %s sets %s itself, and keeps that", name, key)
    layers = _without_idle(common | given, arms)
    return Plan(validated(Shape, shape), [_arm(name, layer) for name, layer in layers.items()])


@contextlib.contextmanager
def blaming(who: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{who}: {error}" if who else str(error)) from None


@dataclass(frozen=True)
class _Layer:
    written: dict[str, Any]
    found: dict[str, Any]
    proposer: Function | None

    @classmethod
    def of(cls, table: Mapping[str, Any], file: Path | None) -> "_Layer":
        values = dict(table)
        proposer = take_function(values)
        if problem := take_object(values):
            values["problem"] = problem.name
        written = flat_settings(values, checked_as_given)
        found = found_beside(file, written) if file else dict(written)
        if problem:  # its pickle, and so its spec's name, differs from one process to the next
            written["problem"] = f"<{problem.load().name}>"
        return cls(written, found, proposer)

    def __or__(self, other: "_Layer") -> "_Layer":
        ours, theirs = (layer.written.get("overrides") or {} for layer in (self, other))
        replaced = set(map(fold, theirs))
        merged = {"overrides": {k: v for k, v in ours.items() if fold(k) not in replaced} | theirs}
        proposer = other.proposer if "proposer" in other.written else self.proposer
        return _Layer(
            self.written | other.written | merged, self.found | other.found | merged, proposer
        )

    def without(self, names: set[str]) -> "_Layer":
        written, found = (
            {name: value for name, value in values.items() if name not in names}
            for values in (self.written, self.found)
        )
        return _Layer(written, found, self.proposer)


def _split(data: object) -> tuple[dict[str, Any], dict[str, Any]]:
    """The arms' tables by name, and all the rest."""
    if not isinstance(data, Mapping):
        raise InputError("expected settings and their values")
    arms: list[tuple[object, Any]] = []
    rest: list[tuple[str, Any]] = []
    for key, value in data.items():
        if fold(key) in ("arm", "arms"):
            arms += _named_tables(value)
        else:
            is_heading = fold(key) in _COMMON and isinstance(value, Mapping)
            rest += value.items() if is_heading else [(key, value)]
    for key, value in rest:
        if dict(rest)[key] != value:
            raise InputError(f"{key} is given twice, with different values")
    if len(arms) > _MOST_ARMS:
        raise InputError(f"a plan may have {_MOST_ARMS} arms, and this has {len(arms)}")
    taken = list(_RESERVED)
    for name, _ in arms:
        if not (isinstance(name, str) and _NAME.fullmatch(name)):
            raise InputError(
                f"an arm's name becomes a folder's, so {quoted(name)} will not do: use up to 60 "
                "letters and digits, with spaces or . , + = ( ) - _ between them"
            )
        if name.casefold() in taken:
            raise InputError(f"an arm cannot be named {name!r}: that name is taken")
        taken.append(name.casefold())
    return {str(name): table for name, table in arms} or {"default": {}}, dict(rest)


def _named_tables(arms: object) -> Iterator[tuple[object, Any]]:
    """To TOML, `[arms.gpt-4.1]` is a table `1` inside `gpt-4`."""
    if isinstance(arms, list) and all(isinstance(t, Mapping) and "name" in t for t in arms):
        yield from ((t["name"], {k: v for k, v in t.items() if k != "name"}) for t in arms)
        return
    if not isinstance(arms, Mapping) or not all(isinstance(t, Mapping) for t in arms.values()):
        raise InputError("arms: give each arm a table of its own, headed [arms.NAME]")
    for name, table in arms.items():
        dotted = {k: v for k, v in table.items() if str(k)[:1].isdigit() and isinstance(v, Mapping)}
        if len(table) > len(dotted) or not dotted:
            yield name, {key: value for key, value in table.items() if key not in dotted}
        yield from _named_tables({f"{name}.{key}": value for key, value in dotted.items()})


def _take_shape(values: dict[str, Any]) -> dict[str, Any]:
    names = set(map(fold, Shape.model_fields))
    taken = {key: values.pop(key) for key in list(values) if fold(key) in names}
    validated(Shape, taken)
    return match_keys(taken, Shape.model_fields)


def _own(name: str, table: Mapping[str, Any], file: Path | None) -> _Layer:
    with blaming(f"arm {name}"):
        _require_own(table)
        layer = _Layer.of(table, file)
        _require_own(layer.written)  # which may have stood under a heading
    return layer


def _require_own(table: Mapping[str, Any]) -> None:
    for key in table:
        if fold(key) in map(fold, _FOR_ALL_ARMS):
            raise InputError(f"{key} is for all arms alike: move it above the first heading")


def _without_idle(common: _Layer, arms: Mapping[str, _Layer]) -> dict[str, _Layer]:
    """A common `model` is not for the mutation control. One that no arm can use stays an error."""
    idle = {}
    for name, own in arms.items():
        with blaming(f"arm {name}"):
            unused = foreign_settings((common | own).found) - own.written.keys()
        idle[name] = {key for key in unused if common.written.get(key)}
    for_none = set.intersection(*idle.values())
    for name in arms:
        if dropped := sorted(idle[name] - for_none):
            log.info("The arm %s has no use for %s", name, ", ".join(dropped))
    return {name: common.without(idle[name] - for_none) | own for name, own in arms.items()}


def _arm(name: str, layer: _Layer) -> Arm:
    with blaming(f"arm {name}"):
        settings = new_settings(None, layer.found)
        plain = Settings.from_flat(layer.written).flat()
    written = {key: plain[key] for key in layer.written if key != "overrides" or plain[key]}
    return Arm(name, settings, written, layer.proposer)
