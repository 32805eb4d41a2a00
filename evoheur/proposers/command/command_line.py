"""Mistakes in a command line that can be seen without running it."""

import re
import shlex
from itertools import dropwhile
from pathlib import Path

from evoheur.errors import InputError
from evoheur.proposers.command.workspace import FILES

_ASSIGNMENT = re.compile(r"\w+=")
_EXPANDED = re.compile(r"[$`*?\[{~]")


def program_of(line: str) -> str | None:
    """The first program, if only a search of our own PATH is needed to find it."""
    words = _first_words(line)
    if not words or _ASSIGNMENT.match(words[0]) or _in_folder(words[0]):
        return None
    program = str(Path(words[0]).expanduser()) if words[0].startswith("~/") else words[0]
    return None if _EXPANDED.search(program) else program


def refuse_relative_program(line: str) -> None:
    """Such as `./agent.sh` or `python agent.py`, which the command's own folder will not hold."""
    words = list(dropwhile(_ASSIGNMENT.match, _first_words(line)))
    scripts = [word for word in words[1:] if not word.startswith("-")][:1]
    suspects = [word for word in words[:1] if "/" in word]
    suspects += [word for word in scripts if re.fullmatch(r"[\w ./-]{0,200}[./]\w{1,50}", word)]
    for word in suspects:
        path = Path(word)
        if path.is_absolute() or _EXPANDED.search(word) or _in_folder(word):
            continue
        if word == words[0] or path.is_file():
            raise InputError(
                f"--command runs in a fresh folder, which will not hold {word}: "
                f"write {shlex.quote(str(path.absolute()))}"
            )


def _in_folder(word: str) -> bool:
    return word.removeprefix("./") in FILES


def _first_words(line: str) -> list[str]:
    """Those of the first simple command; none if the line starts with something else."""
    lexer = shlex.shlex(line.strip().partition("\n")[0], posix=True, punctuation_chars=True)
    lexer.whitespace_split = True
    words: list[str] = []
    try:
        for word in lexer:
            if word and not word.strip(lexer.punctuation_chars):
                defines = word.startswith("(") and len(words) == 1
                redirects = word[0] in "<>" and len(words) == 1 and words[0].isdigit()
                return [] if defines or redirects else words
            words.append(word)
    except ValueError:  # a quotation or the command goes on in the next line
        pass
    return words
