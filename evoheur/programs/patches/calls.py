"""The arguments of editing tools, which models that were trained on them write out as text."""

import re
from collections.abc import Mapping

from evoheur.programs.patches.patch import Edit, Patch, unfenced

OLD = r"old[_-]?(?:str|string|text|code|content)?|search|find|original"
NEW = r"new[_-]?(?:str|string|text|code|content)?|replace|replacement|updated|insert_text"
WHOLE = r"file_text|contents?|code_edit"
PATH = r"(?:file_?|target_)?path|(?:target_)?file|filename"
OTHER = r"replace_all|insert_line|start_line"


def argument(arguments: Mapping[str, object], names: str) -> str | None:
    found = (value for key, value in arguments.items() if re.fullmatch(names, key, re.I))
    return next((value for value in found if isinstance(value, str)), None)


def patch_of(arguments: Mapping[str, object], *, literal: bool = True) -> Patch:
    """Of one call. It is empty if the call edits nothing."""
    old, new, whole, path = (argument(arguments, names) for names in (OLD, NEW, WHOLE, PATH))
    patch = Patch(0, 0, paths=[path] if path else [])
    after = _number(arguments, "insert_line")
    if new is not None and (old is not None or after is not None):
        search, replace = _lines(old or "", new)
        line = _number(arguments, "start_line") if after is None else after + 1
        everywhere = (
            str(arguments.get("replace_all") or arguments.get("replaceAll")).lower() == "true"
        )
        patch.edits = [Edit(search, replace, line, literal=literal, everywhere=everywhere)]
    elif any(re.fullmatch(r"(?:old|new)_?(?:str|string|text)", key, re.I) for key in arguments):
        patch.fault = "an edit needs both the old text and the new"
    elif whole and (path or "file_text" in arguments):
        patch.files = ["\n".join(unfenced(whole.split("\n")))]
    return patch


def _lines(old: str, new: str) -> tuple[list[str], list[str]]:
    old, new = old.replace("\r\n", "\n"), new.replace("\r\n", "\n")
    if not old or (old.endswith("\n") and (new.endswith("\n") or not new)):
        old, new = old.removesuffix("\n"), new.removesuffix("\n")
    return unfenced(old.split("\n")) if old else [], unfenced(new.split("\n")) if new else []


def _number(arguments: Mapping[str, object], name: str) -> int | None:
    text = str(arguments.get(name)).strip()
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None
