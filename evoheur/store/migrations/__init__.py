"""The steps from each stored format to the next. A step that has been released never changes.

A step reads the database and returns the statements that convert it. It spells out every name
that it needs, since today's classes will change, and it runs none of the code that a run holds.
"""

import sqlite3
from collections.abc import Callable

from evoheur.store.migrations import to_format_2, to_format_3, to_format_4, to_format_5, to_format_6
from evoheur.store.statements import Statement, transact

STEPS: tuple[Callable[[sqlite3.Connection], list[Statement]], ...] = (
    to_format_2.statements,
    to_format_3.statements,
    to_format_4.statements,
    to_format_5.statements,
    to_format_6.statements,
)
FORMAT = 1 + len(STEPS)


def format_of(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def migrate(connection: sqlite3.Connection) -> None:
    """Each step is one transaction, so a kill leaves a whole run of some format."""
    for old in range(format_of(connection), FORMAT):
        statements = STEPS[old - 1](connection)
        transact(connection, [*statements, (f"PRAGMA user_version = {old + 1}", ())])
