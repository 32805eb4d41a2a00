"""SQL statements as data, and running them as one transaction."""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Statement = tuple[str, Sequence[Any]]


def put(table: str, values: Mapping[str, Any]) -> Statement:
    """Insert a row, in place of any that has its key."""
    marks = ", ".join("?" * len(values))
    return f"REPLACE INTO {table} ({', '.join(values)}) VALUES ({marks})", list(values.values())


def transact(connection: sqlite3.Connection, statements: Iterable[Statement]) -> None:
    with connection:
        connection.execute("BEGIN")  # or else changes to tables would each commit alone
        for query, values in statements:
            connection.execute(query, [_storable(value) for value in values])


def _storable(value: Any) -> Any:
    """A reply may hold half of a surrogate pair, which UTF-8 cannot."""
    return value.encode("utf-8", "backslashreplace").decode() if isinstance(value, str) else value
