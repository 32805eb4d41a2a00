"""Printing. Text from users and models is never read as markup or as terminal codes."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from evoheur.cli.failures import print_error as print_error
from evoheur.errors import plain as plain

_UNWRAPPED = 1000


def console(*, stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else _UNWRAPPED
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def say(text: object = "") -> None:
    print(plain(text))


def print_warnings(warnings: Iterable[str]) -> None:
    sys.stdout.flush()  # so that they come last
    for warning in warnings:
        print_error(f"warning: {warning}")


def print_json(value: Any) -> None:
    """JSON has no infinity, which an old run may hold: it becomes null."""
    finite = json.loads(json.dumps(value, default=str), parse_constant=lambda _: None)
    print(json.dumps(finite, indent=2))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A header that starts with `>` marks a column of numbers. Empty columns are left out."""
    cells = [["" if cell is None else plain(cell) for cell in row] for row in rows]
    used = [index for index in range(len(headers)) if any(row[index] for row in cells)]
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index in used:
        numeric = headers[index].startswith(">")
        table.add_column(
            Text(plain(headers[index].lstrip(">"))),
            justify="right" if numeric else "left",
            no_wrap=numeric or index != used[-1],
            overflow="fold",
        )
    for row in cells:
        table.add_row(*(Text(row[index]) for index in used))
    screen = console()
    with screen.capture() as captured:
        screen.print(table)
    print("\n".join(line.rstrip() for line in captured.get().rstrip("\n").split("\n")))


def number(value: float | None, form: str = ".4f") -> str:
    return "" if value is None else format(value, form)


def brief(text: str, most: int = 100) -> str:
    line = " ".join(text.split())
    return line if len(line) <= most else f"{line[: most - 1]}…"
