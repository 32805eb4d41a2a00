"""Settings in a file: TOML, or else JSON."""

import contextlib
import os
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.files.keys import fold, match_keys
from evoheur.files.pasting import unfenced
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.extensions import shortcuts
from evoheur.problems.overrides import require_table
from evoheur.problems.registry import is_registered
from evoheur.problems.tasks.folder import CONFIG
from evoheur.settings.toml import parse_toml
from evoheur.settings.whole import PATHS, SYNONYMS, Flat, Settings, respelled

_LINKED = ("operator", "price")  # what they may hold depends on other settings
_HEADINGS = {*Settings.model_fields, "tool", "evoheur", "evolve", "settings", "search", "budgets"}
_UNESCAPED = str.maketrans({"\b": r"\b", "\t": r"\t", "\n": r"\n", "\f": r"\f", "\r": r"\r"})

Check = Callable[[Mapping[str, Any]], object]


def read_settings(path: Path, check: Check) -> dict[str, Any]:
    """Flat values. `check` raises InputError for values that no run could have."""
    data = read_table(path)
    with _naming(path):
        return found_beside(path, flat_settings(data, check))


def read_table(path: Path) -> Any:
    text = read_text(path, MAX_SOURCE_BYTES)
    with _naming(path):
        return parse_json(text) if unfenced(text).lstrip().startswith("{") else parse_toml(text)


def flat_settings(table: Any, check: Check) -> dict[str, Any]:
    fields = {shortcut.name: shortcut.field for shortcut in shortcuts()}
    with _naming(None):
        data = respelled(match_keys(_flattened(table), [*Flat.model_fields, *SYNONYMS, *fields]))
        require_table(data.get("overrides"))
        for name in fields.keys() & data.keys():
            data["overrides"] = {**(data.get("overrides") or {}), fields[name]: data.pop(name)}
        for name, value in data.items():
            _check_alone(name, value, check)
    return data


def found_beside(path: Path, data: dict[str, Any]) -> dict[str, Any]:
    found = {name: _beside(path, data[name]) for name in PATHS if name in data}
    if isinstance(place := found.get("problem"), str) and _is_namesake(place, data["problem"]):
        del found["problem"]
    return data | found


def _is_namesake(place: str, name: str) -> bool:
    """A folder that only shares a problem's name, as its runs or instances may."""
    return is_registered(name) and not Path(place, CONFIG).is_file()


@contextlib.contextmanager
def _naming(path: Path | None) -> Iterator[None]:
    prefix = f"{path}: " if path else ""
    try:
        yield
    except RecursionError:
        raise InputError(f"{prefix}nested too deeply") from None
    except (ValueError, TypeError, InputError) as error:
        raise InputError(f"{prefix}{error}") from None


def _flattened(data: Any) -> dict[str, Any]:
    """Without the headings that only group settings, such as `[budget]`."""
    if not isinstance(data, dict):
        raise InputError("expected settings and their values")
    flat: dict[str, Any] = {}
    for key, value in data.items():
        is_heading = fold(key) in _HEADINGS and isinstance(value, dict)
        for name, item in _flattened(value).items() if is_heading else [(key, value)]:
            if flat.setdefault(name, item) is not item and flat[name] != item:
                raise InputError(f"{name} is given twice, with different values")
    return flat


def _check_alone(name: str, value: Any, check: Check) -> None:
    """Blame the file only for what is wrong whatever the flags say."""
    try:
        check({name: value})
    except InputError as error:
        if re.match(rf"unknown key|{re.escape(name)}[:\[]", str(error)) and name not in _LINKED:
            raise


def _beside(config: Path, value: Any) -> Any:
    """A path is taken from the file's folder if it exists there. It may be in Windows' form."""
    if isinstance(value, list):
        return [_beside(config, item) for item in value]
    if not isinstance(value, str):
        return value
    written = value.translate(_UNESCAPED)  # to TOML, "data\train" has a tab in it
    forms = [value, written.replace("\\", "/")]
    if re.fullmatch(r"[A-Za-z]:", (windows := PureWindowsPath(written)).drive):  # as WSL has it
        forms.append(str(Path("/mnt", windows.drive[0].lower(), *windows.parts[1:])))
    for form in forms:
        for place in (str(config.parent / form), form):
            if os.path.exists(place):  # noqa: PTH110 - it is false for any name that is wrong
                return place
    return written if windows.drive else forms[1]
