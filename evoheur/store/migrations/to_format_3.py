"""From format 2: threads, the board, steering and the command. An old run goes on without them."""

import json
import sqlite3

from evoheur.store.statements import Statement

_TABLES = """
ALTER TABLE candidates ADD allowance INTEGER NOT NULL DEFAULT 1;
ALTER TABLE candidates ADD lesson TEXT NOT NULL DEFAULT '';
ALTER TABLE candidates ADD repeats TEXT NOT NULL DEFAULT '[]';
ALTER TABLE candidates ADD feedback TEXT NOT NULL DEFAULT '';
ALTER TABLE calls ADD continues INTEGER NOT NULL DEFAULT 0;
CREATE TABLE steering (
    time TEXT NOT NULL, after INTEGER NOT NULL, setting TEXT NOT NULL, value TEXT NOT NULL
);
CREATE INDEX threads ON candidates (thread)
"""
_SETTINGS: dict[str, dict[str, object]] = {
    "model": {"command": None, "command_timeout": 3600.0, "confine": False, "share": []},
    "prompting": {"hint": "", "board": False},
    "selection": {"tries": 1, "noise_seeds": 2},
}
# Spliced in as text: details may hold Infinity, which SQLite's JSON functions refuse.
_OUTCOMES = """UPDATE outcomes SET details = '{"warmup_output": "", ' || substr(details, 2)"""


def statements(old: sqlite3.Connection) -> list[Statement]:
    settings = json.loads(old.execute("SELECT settings FROM run").fetchone()[0])
    for group, added in _SETTINGS.items():
        settings[group] |= added
    return [
        *((query, ()) for query in [*_TABLES.split(";"), _OUTCOMES]),
        ("UPDATE run SET settings = ?", (json.dumps(settings),)),
    ]
