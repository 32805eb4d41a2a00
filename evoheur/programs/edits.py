"""Applying edits, which tolerate drift in what they quote and never fail in silence."""

import re
from collections import Counter
from collections.abc import Sequence

from evoheur.programs.draft import Draft
from evoheur.programs.matching import nearest_miss
from evoheur.programs.patches.finding import patches_in
from evoheur.programs.patches.patch import MOST_EDITS, TOO_MANY, EditError, Patch
from evoheur.programs.statements import statements_of

SOLVE = "solve"

_FUNCTION = re.compile(r"^def (\w+)", re.M)
_MOST_FAULTS = 5
_MOST_WORK = 20_000_000
"""Edits × characters of code."""


def apply_edits(source: str, reply: str, entry: str = SOLVE) -> str:
    return apply_patches(source, patches_in(reply), entry)


def apply_patches(source: str, patches: Sequence[Patch], entry: str) -> str:
    """All or nothing. Raises EditError."""
    if fault := next((patch.fault for patch in patches if patch.fault), ""):
        raise EditError(fault)
    edits = [edit for patch in patches for edit in patch.edits]
    draft, faults = Draft(source, entry), []
    for number, edit in enumerate(edits, 1):
        size = sum(map(len, draft.lines)) + 20 * len(draft.lines)
        if len(edits) > max(2, min(MOST_EDITS, _MOST_WORK / size)):
            raise EditError(TOO_MANY)
        try:
            draft.make(edit)
        except EditError as error:
            quoted = "\n".join((edit.search or edit.replace)[:12])
            shown = f"Its {'SEARCH' if edit.search else 'new'} text:\n{quoted}"
            faults.append(f"edit {number} {error}. {shown}{nearest_miss(edit, draft.lines)}")
            if len(faults) == _MOST_FAULTS:
                break
    if faults:
        raise EditError("\n\n".join(faults))
    try:
        draft.place_additions()
    except EditError as error:
        raise EditError(f"the code under an empty SEARCH {error}; quote a line beside it") from None
    if (result := "\n".join(draft.lines)) == source:
        raise EditError("the edits undo each other, so they change nothing")
    _require_effect(source, result)
    return result


def _require_effect(source: str, result: str) -> None:
    """A new version of a function does nothing while the old one still follows it."""
    before, after = (Counter(_FUNCTION.findall(code)) for code in (source, result))
    if twice := [name for name in before if after[name] > before[name]]:
        old, new = (
            {name: one.mark for one in statements_of(code) or [] for name in one.binds}
            for code in (source, result)
        )
        if hidden := [name for name in twice if name in new and new[name] == old.get(name)]:
            raise EditError(f"they define `{hidden[0]}` again above the old one, which still wins")
