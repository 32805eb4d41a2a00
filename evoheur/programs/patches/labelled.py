"""Two code blocks, under labels such as `SEARCH:` and `REPLACE:`, or `Replace this` and `with`."""

import re

from evoheur.programs.patches.patch import Edit, Patch

_LABEL = (
    r"[#*_ \t]{0,9}(?:%s)(?: (?:th\w\w\w?|lines?|code|block|it|with|by)){0,3}[*_: \t]{0,9}\n\s*"
)
_BLOCK = r"```\w*[ \t]*\n((?:(?![ \t]*```).*\n)*+)[ \t]*```[ \t]*"
_PAIR = re.compile(rf"{_BLOCK}\n\s*?{_LABEL % 'replace|with|to'}{_BLOCK}", re.I)

OPENING = re.compile(rf"^{_LABEL % 'search|find|replace|change'}(?=```)", re.I | re.M)


def read(text: str, opening: re.Match[str]) -> Patch:
    if not (pair := _PAIR.match(text, opening.end())):
        return Patch(*opening.span())
    search, replace = (half.split("\n")[:-1] for half in pair.groups())
    return Patch(opening.start(), pair.end(), [Edit(search, replace)])
