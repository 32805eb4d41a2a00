"""From format 4: a problem's own files, hidden fields, maximising, weights and helper modules."""

import json
import sqlite3

from evoheur.store.statements import Statement

_TABLES = """
ALTER TABLE run ADD problem_home TEXT NOT NULL DEFAULT '';
ALTER TABLE run ADD problem_kind TEXT NOT NULL DEFAULT 'module';
CREATE TABLE problem_files (path TEXT PRIMARY KEY, data BLOB NOT NULL);
ALTER TABLE instances ADD secret TEXT NOT NULL DEFAULT '';
ALTER TABLE instances ADD best_known REAL;
ALTER TABLE instances ADD maximise INTEGER NOT NULL DEFAULT 0;
ALTER TABLE instances ADD weight REAL NOT NULL DEFAULT 1;
ALTER TABLE candidates ADD helpers TEXT NOT NULL DEFAULT '[]'
"""
# Spliced in as text: details may hold Infinity, which SQLite's JSON functions refuse.
_OUTCOMES = """
UPDATE outcomes SET details =
    '{"maximise": false, "best_known": null, "normalised": null, "weight": 1.0, '
    || substr(details, 2)
"""


def statements(old: sqlite3.Connection) -> list[Statement]:
    settings = json.loads(old.execute("SELECT settings FROM run").fetchone()[0])
    settings["scoring"] |= {"evaluator_limit": 30.0, "grant": []}
    return [
        *((query, ()) for query in [*_TABLES.split(";"), _OUTCOMES]),
        ("UPDATE run SET settings = ?", (json.dumps(settings),)),
    ]
