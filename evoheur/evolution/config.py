"""Settings from a TOML file, a stored run and the caller, in rising order of precedence."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.settings import BUDGETS, CHANGEABLE, DEFAULT_CANDIDATES, Settings
from evoheur.files.keys import match_keys
from evoheur.files.records import validated
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.extensions import shortcuts
from evoheur.store.run import Run

_PATHS = ("problem", "train", "test", "start", "baseline", "replay", "templates")
_FOR_A_SERVICE = ("base_url", "temperature", "max_tokens", "request", "call_timeout")
_FOR_A_MODEL = ("model", "price", "calls", "tokens", "money", "templates", "prompt_chars")
_LINKED = ("operator", "price")  # what they may hold depends on other settings
_NOT_REPLAYED = {*CHANGEABLE, *_PATHS} - {"prompt_chars"} | {"operator"}


def new_settings(config: str | Path | None, given: Mapping[str, Any]) -> Settings:
    from_file = _read(Path(config).expanduser()) if config else {}
    overrides = {**from_file.get("overrides", {}), **(given.get("overrides") or {})}
    chosen = {**from_file, **given, "overrides": overrides}
    settings = validated(Settings, chosen)
    _refuse_idle(settings, chosen)
    if settings.replay:
        if settings.start or "problem" in chosen:
            raise InputError("a replay has the problem and the starting heuristics of its original")
        with Run.open(settings.replay) as original:
            stored = original.meta("settings")
        chosen = {k: v for k, v in stored.items() if k not in _NOT_REPLAYED} | chosen
        chosen["replay"] = str(Path(settings.replay).expanduser().resolve())
    elif all(getattr(settings, budget) is None for budget in BUDGETS):
        chosen["candidates"] = DEFAULT_CANDIDATES
    return validated(Settings, chosen)


def changed_settings(run: Run, changes: Mapping[str, Any]) -> Settings:
    for name in changes.keys() - set(CHANGEABLE):
        raise InputError(f"{name} cannot change in a run; these can: {', '.join(CHANGEABLE)}")
    stored = run.meta("settings")
    if "model" in changes:  # prices that name the old models go with them
        stored["price"] = [price for price in stored["price"] if "=" not in price]
    settings = validated(Settings, {**stored, **changes})
    _refuse_idle(settings, changes)
    return settings


def _refuse_idle(settings: Settings, given: Mapping[str, Any]) -> None:
    """A setting that would do nothing is probably a mistake."""
    kind = settings.proposer_kind
    idle = {"openai": (), "inbox": _FOR_A_SERVICE}.get(kind, _FOR_A_SERVICE + _FOR_A_MODEL)
    for name in idle:
        if given.get(name) and not (kind == "replay" and name in ("templates", "prompt_chars")):
            hint = "" if settings.proposer else "; add --model to use a model"
            raise InputError(
                f"--{name.replace('_', '-')} has no use with the {kind} proposer{hint}"
            )


def _read(path: Path) -> dict[str, Any]:
    text = read_text(path, MAX_SOURCE_BYTES)
    fields = {shortcut.name: shortcut.field for shortcut in shortcuts()}
    try:
        data = match_keys(_parse(text + "\n"), [*Settings.model_fields, *fields])
        for name in fields.keys() & data.keys():
            data["overrides"] = {**data.get("overrides", {}), fields[name]: data.pop(name)}
        for name, value in data.items():
            _check_alone(name, value)
    except RecursionError:
        raise InputError(f"{path}: nested too deeply") from None
    except (ValueError, TypeError, InputError) as error:
        raise InputError(f"{path}: {error}") from None
    return data | {name: _beside(path, data[name]) for name in _PATHS if name in data}


def _parse(text: str) -> dict[str, Any]:
    """TOML, allowing for no-break spaces around `=` and for Python's True and False."""
    text = re.sub(r"(?m)^([\w \t\xa0-]*=[ \t\xa0]*)", lambda m: m[1].replace("\xa0", " "), text)
    return tomllib.loads(
        re.sub(r"(?mi)=[ \t]*(true|false)[ \t]*(?=#|$)", lambda m: m[0].lower(), text)
    )


def _check_alone(name: str, value: Any) -> None:
    """Blame the file only for what is wrong whatever the flags say."""
    try:
        validated(Settings, {name: value})
    except InputError as error:
        if re.match(rf"unknown key|{re.escape(name)}[:\[]", str(error)) and name not in _LINKED:
            raise


def _beside(config: Path, value: Any) -> Any:
    """A path is taken from the file's folder if it exists there."""
    if isinstance(value, list):
        return [_beside(config, item) for item in value]
    return str(config.parent / value) if (config.parent / value).exists() else value
