"""Settings in a TOML file."""

import re
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.keys import match_keys
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.extensions import shortcuts
from evoheur.settings.whole import PATHS, SYNONYMS, Flat, respelled

_LINKED = ("operator", "price")  # what they may hold depends on other settings

Check = Callable[[Mapping[str, Any]], object]


def read_settings(path: Path, check: Check) -> dict[str, Any]:
    """Flat values. `check` raises InputError for values that no run could have."""
    text = read_text(path, MAX_SOURCE_BYTES)
    fields = {shortcut.name: shortcut.field for shortcut in shortcuts()}
    try:
        data = respelled(match_keys(_parse(text + "\n"), [*Flat.model_fields, *SYNONYMS, *fields]))
        for name in fields.keys() & data.keys():
            data["overrides"] = {**data.get("overrides", {}), fields[name]: data.pop(name)}
        for name, value in data.items():
            _check_alone(name, value, check)
    except RecursionError:
        raise InputError(f"{path}: nested too deeply") from None
    except (ValueError, TypeError, InputError) as error:
        raise InputError(f"{path}: {error}") from None
    return data | {name: _beside(path, data[name]) for name in PATHS if name in data}


def _parse(text: str) -> dict[str, Any]:
    """TOML, allowing for no-break spaces around `=` and for Python's True and False."""
    text = re.sub(r"(?m)^([\w \t\xa0-]*=[ \t\xa0]*)", lambda m: m[1].replace("\xa0", " "), text)
    return tomllib.loads(
        re.sub(r"(?mi)=[ \t]*(true|false)[ \t]*(?=#|$)", lambda m: m[0].lower(), text)
    )


def _check_alone(name: str, value: Any, check: Check) -> None:
    """Blame the file only for what is wrong whatever the flags say."""
    try:
        check({name: value})
    except InputError as error:
        if re.match(rf"unknown key|{re.escape(name)}[:\[]", str(error)) and name not in _LINKED:
            raise


def _beside(config: Path, value: Any) -> Any:
    """A path is taken from the file's folder if it exists there."""
    if isinstance(value, list):
        return [_beside(config, item) for item in value]
    return str(config.parent / value) if (config.parent / value).exists() else value
