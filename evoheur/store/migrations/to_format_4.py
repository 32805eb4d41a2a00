"""From format 3: validation, named yardsticks and disturbed measurements.

An old run goes on with no validation, its own seed for tests, and its flat charge for runtime.
"""

import json
import sqlite3

from evoheur.store.statements import Statement

_TABLES = """
ALTER TABLE run ADD problem_digest TEXT NOT NULL DEFAULT '';
ALTER TABLE run ADD test_seed_offset INTEGER NOT NULL DEFAULT 0;
ALTER TABLE run ADD flat_charge INTEGER NOT NULL DEFAULT 1;
ALTER TABLE progress ADD leader INTEGER;
ALTER TABLE instances ADD yardstick TEXT NOT NULL DEFAULT 'reference cost';
ALTER TABLE outcomes ADD disturbed TEXT NOT NULL DEFAULT '';
UPDATE instances SET yardstick = 'lower bound' WHERE bound = reference
"""
# Spliced in as text: details may hold Infinity, which SQLite's JSON functions refuse.
_OUTCOMES = """
UPDATE outcomes SET details = '{"yardstick": "", "cpu_seconds": null, ' || substr(details, 2)
"""


def statements(old: sqlite3.Connection) -> list[Statement]:
    settings = json.loads(old.execute("SELECT settings FROM run").fetchone()[0])
    settings["inputs"]["validation"] = ["none"]
    settings["finish"]["shortlist"] = 8
    return [
        *((query, ()) for query in [*_TABLES.split(";"), _OUTCOMES]),
        ("UPDATE run SET settings = ?", (json.dumps(settings),)),
    ]
