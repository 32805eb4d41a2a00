"""CSV in which text stays text."""

import csv
import io
import unicodedata
from collections.abc import Iterable

from evoheur.errors import plain


def as_csv(lines: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, line) for line in lines)
    return text.getvalue()


def _inert(cell: object) -> object:
    """Text that no spreadsheet takes for a formula, even one that splits at semicolons."""
    if not isinstance(cell, str):
        return cell
    parts = plain(cell).replace("\t", r"\t").replace("\n", r"\n").split(";")
    return ";".join(f"'{part}" if _starts_formula(part) else part for part in parts)


def _starts_formula(text: str) -> bool:
    return unicodedata.normalize("NFKC", text).lstrip(' "').startswith(("=", "+", "-", "@"))
