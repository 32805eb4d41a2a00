"""The frozen run of each format, and a database as plain values."""

import contextlib
import shutil
import sqlite3
from pathlib import Path


def copy_of(number, folder):
    return shutil.copytree(Path(__file__).with_name(f"format-{number}"), folder / f"run-{number}")


def query(file, text, *values):
    with contextlib.closing(sqlite3.connect(file)) as connection, connection:
        return connection.execute(text, values).fetchall()


def tables(file):
    return sorted(
        row[0] for row in query(file, "SELECT name FROM sqlite_master WHERE type='table'")
    )


def columns(file, table):
    """By name: type, whether it is required, default, and place in the key."""
    return {row[1]: row[2:] for row in query(file, f"PRAGMA table_info({table})")}


def rows(file, table, names="*"):
    return query(file, f"SELECT {names} FROM {table} ORDER BY rowid")
