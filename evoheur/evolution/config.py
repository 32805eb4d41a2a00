"""Settings from a TOML file, a stored run and the caller, checked against the way of proposing."""

import logging
from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.ways import WAYS, Way, name_of_way, way_of
from evoheur.files.keys import fold
from evoheur.files.paths import given_path
from evoheur.files.records import suggestion
from evoheur.problems.overrides import entry, given_as, require_table
from evoheur.settings.file import read_settings
from evoheur.settings.groups import Budget
from evoheur.settings.limits import require_within_limits
from evoheur.settings.whole import CHANGEABLE, Flat, Settings, respelled

log = logging.getLogger(__name__)


def new_settings(config: str | Path | None, given: Mapping[str, Any]) -> Settings:
    from_file = read_settings(given_path(config), checked_as_given) if config else {}
    require_table(given.get("overrides"))
    overrides = {**_left_standing(from_file, given), **(given.get("overrides") or {})}
    chosen = {**from_file, **respelled(given), "overrides": overrides}
    settings = checked_as_given(chosen)
    _point_out_idle(settings, chosen)
    if settings.model.replay:
        chosen["replay"] = given_path(settings.model.replay)
        settings = _checked(chosen)
    return _checked(way_of(settings.model).with_defaults(settings, chosen))


def blaming_file(
    config: str | Path | None, given: Mapping[str, Any]
) -> AbstractContextManager[None]:
    """Inside it, an error for one of the file's overrides names the file."""

    def origins() -> dict[str, str]:
        from_file = read_settings(given_path(config), _checked) if config else {}
        settings = set(map(fold, Flat.model_fields))
        return {
            key: f"{config}: [overrides] {entry(key, value)}"
            + " (a setting goes above that heading)" * (fold(key) in settings)
            for key, value in _left_standing(from_file, given).items()
        }

    return given_as(origins)


def changed_settings(stored: Settings, changes: Mapping[str, Any]) -> Settings:
    for name in changes.keys() - set(CHANGEABLE):
        raise InputError(f"{name} cannot change in a run; these can: {', '.join(CHANGEABLE)}")
    values = stored.flat()
    if "model" in changes:  # prices that name the old models go with them
        values["price"] = [price for price in values["price"] if "=" not in price]
    if changes.get("confine") is False:
        values["share"] = []
    settings = _checked({**values, **changes})
    require_within_limits(settings, changes)
    if lost := set(stored.scoring.grant) - set(settings.scoring.grant):
        settings = _checked({**settings.flat(), "grant": [*settings.scoring.grant, *lost]})
    if settings.selection.tries < stored.selection.tries:
        raise InputError(f"--tries can only grow in a run, and it is {stored.selection.tries}")
    _point_out_idle(settings, changes)
    return settings


def foreign_settings(given: Mapping[str, Any]) -> set[str]:
    """Those that only other proposers take, or that this one's search ignores."""
    way = way_of(Settings.from_flat(given).model)
    return _foreign_to(way) | set(way.planner.ignores)


def _left_standing(from_file: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The file's overrides that the caller does not replace, in any spelling."""
    replaced = set(map(fold, given.get("overrides") or ()))
    return {k: v for k, v in from_file.get("overrides", {}).items() if fold(k) not in replaced}


def checked_as_given(values: Mapping[str, Any]) -> Settings:
    settings = _checked(values)
    require_within_limits(settings, values)
    return settings


def _checked(values: Mapping[str, Any]) -> Settings:
    settings = Settings.from_flat(values)
    name = name_of_way(settings.model)
    way, flat = WAYS[name], settings.flat()
    for needed in way.proposer.needs:
        if not flat[needed]:
            raise InputError(f"the {name} proposer needs {_flag(needed)}")
    known = way.planner.operators
    for operator in set(settings.selection.operator) - known.keys():
        hint = suggestion(operator, known) or f"; choose from {', '.join(known)}"
        raise InputError(f"operator: the {name} proposer has no {operator!r}{hint}")
    return settings


def _point_out_idle(settings: Settings, given: Mapping[str, Any]) -> None:
    """A setting that would do nothing is probably a mistake."""
    name = name_of_way(settings.model)
    way = WAYS[name]
    foreign = _foreign_to(way)
    hint = "" if settings.model.proposer else "; add --model to use a model"
    idle = {*way.planner.ignores, *foreign} - Budget.model_fields.keys()
    for setting, value in given.items():
        if setting in foreign and value:
            raise InputError(f"{_flag(setting)} has no use with the {name} proposer{hint}")
        if setting in idle and value not in (None, "", (), [], {}):
            log.warning("%s has no effect with the %s proposer", _flag(setting), name)


def _foreign_to(way: Way) -> set[str]:
    taken = {setting for other in WAYS.values() for setting in other.proposer.takes}
    return taken - set(way.proposer.takes)


def _flag(setting: str) -> str:
    return f"--{setting.replace('_', '-')}"
