"""From format 5: reasoning and cached tokens, lost calls, and how a service is spoken to."""

import json
import sqlite3

from evoheur.store.statements import Statement

_TABLES = """
ALTER TABLE calls ADD reasoning_tokens INTEGER NOT NULL DEFAULT 0;
ALTER TABLE calls ADD cached_tokens INTEGER NOT NULL DEFAULT 0;
ALTER TABLE calls ADD cache_write_tokens INTEGER NOT NULL DEFAULT 0;
CREATE TABLE lost_calls (
    candidate INTEGER NOT NULL REFERENCES candidates,
    number INTEGER NOT NULL,
    reason TEXT NOT NULL,
    prompt_tokens INTEGER NOT NULL,
    completion_tokens INTEGER NOT NULL,
    estimated INTEGER NOT NULL,
    cost REAL NOT NULL,
    reasoning_tokens INTEGER NOT NULL,
    cached_tokens INTEGER NOT NULL,
    cache_write_tokens INTEGER NOT NULL,
    PRIMARY KEY (candidate, number)
)
"""


def statements(old: sqlite3.Connection) -> list[Statement]:
    settings = json.loads(old.execute("SELECT settings FROM run").fetchone()[0])
    settings["model"] |= {"api": "auto", "stream": True, "idle_timeout": None, "cache_mark": None}
    return [
        *((query, ()) for query in _TABLES.split(";")),
        ("UPDATE run SET settings = ?", (json.dumps(settings),)),
    ]
