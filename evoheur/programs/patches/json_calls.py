"""Tool calls as JSON, however deep in a wrapper, and with their arguments as an object or text."""

import json
import re
from collections.abc import Callable

from evoheur.programs.patches import calls
from evoheur.programs.patches.patch import Patch

_DECODER = json.JSONDecoder(strict=False)
_SURELY_AN_EDIT = re.compile(r'[^{}]{0,500}"(?:old_?(?:str|string|text)|search)"\s*:', re.I)

OPENING = re.compile(r'\{(?=\s*"\w+"\s*:)')


def read(text: str, opening: re.Match[str], inside: Callable[[str], list[Patch]]) -> Patch:
    """`inside` finds the patches in a string, which may be in any format."""
    patch = Patch(*opening.span())
    try:
        value, patch.end = _DECODER.raw_decode(text, opening.start())
    except (ValueError, RecursionError) as error:
        if _SURELY_AN_EDIT.match(text, opening.end()):
            patch.fault = f"an edit is not valid JSON: {getattr(error, 'msg', 'it is too large')}"
        return patch
    pending = [value]
    while pending:
        item = pending.pop()
        if isinstance(item, dict):
            patch.take(call := calls.patch_of(item))
            pending += [] if call else list(item.values())[::-1]
        elif isinstance(item, list):
            pending += item[::-1]
        elif isinstance(item, str) and ("\n" in item or item.startswith(("{", "["))):
            for found in inside(item):
                patch.take(found)
    return patch
