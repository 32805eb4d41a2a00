"""OpenAI's `*** Begin Patch` format."""

import re

from evoheur.programs.patches.hunks import edits_in
from evoheur.programs.patches.patch import FENCE, Patch, lines_from

OPENING = re.compile(
    r"\*\*\* Begin Patch[ \t*]*$|^[ \t]*(?=\*\*\* (?:Update|Add) File:)", re.M | re.I
)
_FILE = re.compile(r"\*\*\* (Update|Add|Delete) File:(.*)", re.I)
_END = re.compile(r"\+?[ \t]*\*\*\* End Patch|(?:EOF|PATCH)[ \t]*$", re.I)


def read(text: str, opening: re.Match[str]) -> Patch:
    patch = Patch(*opening.span())
    margin = text[text.rfind("\n", 0, opening.end()) + 1 : opening.end()]
    indent = margin[: len(margin) - len(margin.lstrip())]
    sections: list[tuple[str, list[str]]] = [("update", [])]
    for whole, end in lines_from(text, opening.end()):
        line = whole.removeprefix(indent)
        if FENCE.match(line) and not line.startswith(" "):
            break
        patch.end = end
        if _END.match(line):
            break
        if file := _FILE.match(line):
            sections.append((file[1].lower(), []))
            patch.paths += [file[2].strip(" *")] if file[1].lower() != "delete" else []
        elif not line.startswith("*** Move to:"):
            sections[-1][1].append(line)
    for action, body in sections:
        if action == "add":
            patch.files.append("".join(line.removeprefix("+") + "\n" for line in body))
        elif action == "update":
            patch.edits += edits_in(body, anchored=True)
    if not patch:
        patch.fault = "the patch adds and removes no line of the code, so it changes nothing"
    return patch
