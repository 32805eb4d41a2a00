"""Checking a run when it is opened, so that damage shows at once and not as a wrong score.

Each check raises one of `faults.UNREADABLE`.
"""

import contextlib
import functools
import json
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, TypeAdapter, ValidationError

from evoheur.files.records import validated
from evoheur.settings.whole import Settings
from evoheur.store import rows
from evoheur.store.faults import UNREADABLE, cause
from evoheur.store.records import Sample, Split
from evoheur.store.relations import require_related

SCHEMA = Path(__file__).with_name("schema.sql")
_STORED_AS = {"INTEGER": "'integer'", "REAL": "'real', 'integer'", "TEXT": "'text'"}


def require_length(connection: sqlite3.Connection, file: Path) -> None:
    """SQLite takes a last page that is cut short for a whole one."""
    size, pages = (connection.execute(f"PRAGMA page_{n}").fetchone()[0] for n in ("size", "count"))
    if file.stat().st_size < pages * size:
        raise ValueError("it is cut short")


def require_pages(connection: sqlite3.Connection) -> None:
    if (found := connection.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
        raise ValueError(found.removeprefix("*** in database main ***"))


def require_sound(connection: sqlite3.Connection) -> None:
    """Its tables and every row, in today's format."""
    for table, columns in _layout().items():
        _require_columns(connection, table, columns)
    for table in ("run", "progress"):
        if (count := connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0]) != 1:
            raise ValueError(f"the table {table} has {count} rows, and should have one")
    readers: dict[str, Callable[[sqlite3.Row], object]] = {
        "problem_files": lambda row: zlib.decompress(row["data"]),
        "run": _read_run,
        "progress": rows.read_progress,
        "instances": _read_case,
        "outcomes": _read_outcome,
        "samples": lambda row: _typed(Sample(json.loads(row["parameters"]), row["fitness"])),
    }
    for table in _layout():
        with _within(table):  # fetching a row is what finds text that is not UTF-8
            for row in connection.execute(f"SELECT * FROM {table}"):
                readers.get(table, len)(row)
    with _within("candidates"):
        query = f"SELECT {', '.join(rows.CANDIDATE_COLUMNS)} FROM candidates"
        for row in connection.execute(query):
            _typed(rows.read_candidate(row))
    require_related(connection)


@functools.cache
def _layout() -> dict[str, list[tuple[str, str, bool]]]:
    """By table, each column's name and type, and whether it is required."""
    with contextlib.closing(sqlite3.connect(":memory:")) as blank:
        blank.executescript(SCHEMA.read_text(encoding="utf-8"))
        tables = blank.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        query = 'SELECT name, type, "notnull" OR pk FROM pragma_table_info(?)'
        return {table: blank.execute(query, (table,)).fetchall() for (table,) in tables}


def _require_columns(
    connection: sqlite3.Connection, table: str, columns: list[tuple[str, str, bool]]
) -> None:
    query = "SELECT name FROM pragma_table_info(?)"
    if not (present := {row[0] for row in connection.execute(query, (table,))}):
        raise ValueError(f"the table {table} is missing")
    tests = []
    for name, kind, is_required in columns:
        if name not in present:
            raise ValueError(f"the column {table}.{name} is missing")
        kinds = _STORED_AS.get(kind, "'blob'") + ("" if is_required else ", 'null'")
        tests.append(f"WHEN typeof(\"{name}\") NOT IN ({kinds}) THEN '{name}'")
    query = f"SELECT rowid, CASE {' '.join(tests)} END AS wrong FROM {table} WHERE wrong NOT NULL"
    for number, name in connection.execute(f"{query} LIMIT 1"):
        raise ValueError(f"{table}.{name} has a value of the wrong type in row {number}")


@contextlib.contextmanager
def _within(table: str) -> Iterator[None]:
    try:
        yield
    except UNREADABLE as error:
        if hasattr(error, "sqlite_errorname"):
            raise
        raise ValueError(f"a row of {table} cannot be read ({cause(error):.120})") from None


def _read_run(row: sqlite3.Row) -> None:
    _typed(rows.read_header(row, ()).templates, dict[str, str])
    validated(Settings, json.loads(row["settings"]))


def _read_case(row: sqlite3.Row) -> None:
    case = rows.read_case(row)
    Split(row["split"])
    json.loads(case.text)
    _typed(json.loads(case.secret or "{}"), dict)


def _read_outcome(row: sqlite3.Row) -> None:
    """What a user's evaluator put in its components and violations is its own affair."""
    outcome = rows.read_outcome(row)
    Split(row["split"])
    _typed(outcome.components, dict)
    _typed(replace(outcome, components={}, violations=()))
    if row["solution"]:
        json.loads(zlib.decompress(row["solution"]))


def _typed(value: object, kind: Any = None) -> None:
    kind = kind or type(value)
    try:
        _adapter(kind).validate_python([value])
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(": ".join([*map(str, first["loc"][1:2]), first["msg"].lower()])) from None


@functools.cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    """For a list, as a dataclass alone takes no config."""
    return TypeAdapter(list[kind], config=ConfigDict(revalidate_instances="always", strict=True))
