"""SEARCH and REPLACE between marker lines, as we ask for them and as Aider, Cline and Roo do."""

import re

from evoheur.programs.patches.patch import Edit, Patch, lines_from, unfenced

_BEFORE = r"^(?:[ \t]*<\w+>(?:<!\[CDATA\[)?)?"
_AFTER = r"(?:>|:|[ \t]?[<>+-]{3,20})?(?:[ \t]+(?P<path>[\w./-]+\.py))?[ \t]*"
_WRAPPER = r"(?:\]\]>)?(?:</\w+>|`{3,})?[ \t]*$"
_ANGLES = r"<{3,20}(?= ?(?:SEARCH|ORIGINAL|HEAD|FIND))"
_DASHES = r"-{3,20}(?= ?(?-i:SEARCH)(?! ?-))"
_SEARCH = rf"(?P<mark>[ \t]*(?:{_ANGLES}|{_DASHES})) ?\w+"
_REPLACE = r"[ \t]*(?:>{3,20} ?(?:REPLACE|UPDATED)|\+{3,20} ?REPLACE)"
_OPENS = re.compile(_BEFORE + _SEARCH + _AFTER + "$", re.I)
_CLOSES = re.compile(rf"(?:{_REPLACE}{_AFTER}|[ \t]*>{{5,20}}(?: [\w./-]+)?){_WRAPPER}", re.I)
_DIVIDER = re.compile(r"[ \t]*={3,20}[ \t]*$")
_NUMBER = re.compile(r"[ \t]*:(start|end)_line:[ \t]*(\d{1,9})[ \t]*$")
_RULE = re.compile(r"-{5,9}[ \t]*$")

OPENING = re.compile(rf"{_OPENS.pattern}|^{_REPLACE}{_WRAPPER}", re.I | re.M)


def read(text: str, opening: re.Match[str]) -> Patch:
    patch = Patch(*opening.span(), paths=[opening["path"]] if opening["path"] else [])
    if not opening["mark"]:
        patch.fault = "an edit lacks its <<<<<<< SEARCH line"
        return patch
    patch.fault = "an edit lacks its ======= or >>>>>>> REPLACE line"
    body: list[str] = []
    for line, end in lines_from(text, opening.end() + 1):
        if _OPENS.match(line):
            break
        if _CLOSES.match(line):
            patch.end = end
            if len(dividers := _dividers(body, opening["mark"])) == 1:
                patch.edits, patch.fault = [_edit(body, dividers[0])], ""
            elif dividers:
                patch.fault = "an edit has more than one ======= line"
            break
        body.append(line)
    return patch


def _dividers(body: list[str], mark: str) -> list[int]:
    """A heading in a docstring may be underlined, but seldom just as the markers are written."""
    found = [at for at, line in enumerate(body) if _DIVIDER.match(line)]
    if len(found) > 1 and found[-1] == len(body) - 1:
        found.pop()  # it stays in the code, as stored runs have it, and the model is shown it
    alike = re.sub("[<-]", "=", mark)
    return [at for at in found if body[at].rstrip() == alike] or found


def _edit(body: list[str], divider: int) -> Edit:
    search, line = body[:divider], None
    for _ in range(2):
        if search and (number := _NUMBER.match(search[0])):
            search, line = search[1:], int(number[2]) if number[1] == "start" else line
    if search and _RULE.match(search[0]):
        search = search[1:]
    edit = Edit(unfenced(search), unfenced(body[divider + 1 :]))
    return edit if edit.adds else Edit(edit.search, edit.replace, line)
