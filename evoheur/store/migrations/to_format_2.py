"""From format 1: `meta` becomes tables, settings get groups, and conventions become columns."""

import json
import sqlite3
from collections.abc import Iterator
from typing import Any

from evoheur.programs.imports import imported
from evoheur.store.statements import Statement, put

_TABLES = """
CREATE TABLE run (
    version TEXT NOT NULL, created TEXT NOT NULL, problem TEXT NOT NULL, problem_source TEXT,
    problem_name TEXT NOT NULL, sense TEXT NOT NULL, templates TEXT NOT NULL, settings TEXT NOT NULL
);
CREATE TABLE progress (
    state TEXT NOT NULL, reason TEXT NOT NULL, sandbox TEXT NOT NULL, calls INTEGER NOT NULL,
    elapsed REAL NOT NULL, bundled_only INTEGER NOT NULL
);
CREATE TABLE finalists (
    place INTEGER PRIMARY KEY, candidate INTEGER NOT NULL REFERENCES candidates
);
DROP TABLE meta;
ALTER TABLE instances ADD provisional INTEGER NOT NULL DEFAULT 0;
ALTER TABLE candidates ADD name TEXT NOT NULL DEFAULT '';
ALTER TABLE candidates ADD imports TEXT NOT NULL DEFAULT '[]';
ALTER TABLE candidates ADD edit_failed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE candidates ADD thread INTEGER;
ALTER TABLE candidates ADD draft INTEGER NOT NULL DEFAULT 1;
ALTER TABLE outcomes RENAME phase TO split;
ALTER TABLE trials RENAME TO samples;
UPDATE outcomes SET split = 'train' WHERE split = 'rerun';
UPDATE candidates SET name = idea WHERE author IN ('start', 'baseline');
UPDATE candidates SET edit_failed = 1
    WHERE status = 'unusable' AND note GLOB 'the edits could not be applied: *'
"""
_GROUPS = {
    "inputs": "problem train test overrides start baseline",
    "model": "proposer model base_url price temperature max_tokens request call_timeout "
    "parallel_calls replay",
    "prompting": "templates prompt_chars edits",
    "budget": "candidates calls tokens money minutes",
    "selection": "runtime_weight population pareto specialists islands migrate_every initial "
    "operator bandit parents child_discount repair_tries skip_duplicates trial race race_margin",
    "finish": "tune finalists reruns",
    "scoring": "time_limit test_time_limit grace load_limit memory_mb tools sandbox workers "
    "scheduler seed",
}
_PROGRESS = {"state": "running", "reason": "", "sandbox": "", "calls": 0, "elapsed": 0}


def statements(old: sqlite3.Connection) -> list[Statement]:
    meta = {key: json.loads(value) for key, value in old.execute("SELECT key, value FROM meta")}
    progress = {key: meta.get(key, default) for key, default in _PROGRESS.items()}
    provisional = not meta.get("test_bounds")
    return [
        *((query, ()) for query in _TABLES.split(";")),
        put("run", _run(meta)),
        put("progress", {**progress, "bundled_only": meta["bundled_only"]}),
        ("UPDATE instances SET provisional = ? WHERE split = 'test'", (provisional,)),
        *(
            put("finalists", {"place": place, "candidate": id})
            for place, id in enumerate(meta.get("finalists", []), 1)
        ),
        *_grants(old),
    ]


def _run(meta: dict[str, Any]) -> dict[str, Any]:
    flat = meta["settings"]
    settings = {group: {key: flat[key] for key in keys.split()} for group, keys in _GROUPS.items()}
    return {
        "version": meta["evoheur"],
        "created": meta["created"],
        "problem": meta["problem"]["name"],
        "problem_source": meta["problem"]["source"],
        "problem_name": meta["problem_name"],
        "sense": "minimise",
        "templates": json.dumps(meta["templates"]),
        "settings": json.dumps(settings),
    }


def _grants(old: sqlite3.Connection) -> Iterator[Statement]:
    """Format 1 scored code with whatever it imported, so it keeps that, and so do its children."""
    granted: dict[int, set[str]] = {}
    query = "SELECT id, parents, source FROM candidates ORDER BY id"
    for id, parents, source in old.execute(query):
        inherited = (granted.get(parent, ()) for parent in json.loads(parents))
        granted[id] = set(imported(source or "")).union(*inherited)
        if granted[id]:
            names = json.dumps(sorted(granted[id]))
            yield "UPDATE candidates SET imports = ? WHERE id = ?", (names, id)
