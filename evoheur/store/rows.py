"""Records to SQL statements, and rows back to records."""

import json
import sqlite3
import zlib
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

from evoheur.problems.evaluation import Violation
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.store.database import Statement
from evoheur.store.records import Candidate, Phase, Split, Usage

CANDIDATE_COLUMNS = [field.name for field in fields(Candidate)]
_OUTCOME_COLUMNS = ("seed", "instance", "status", "objective", "seconds", "score")


def put_meta(key: str, value: Any) -> Statement:
    return "REPLACE INTO meta VALUES (?, ?)", (key, json.dumps(value))


def put_cases(split: Split, cases: Sequence[Case]) -> list[Statement]:
    return [
        (
            "REPLACE INTO instances VALUES (?, ?, ?, ?, ?, ?, ?)",
            (split, i, c.name, zlib.compress(c.text.encode()), c.size, c.reference, c.bound),
        )
        for i, c in enumerate(cases)
    ]


def read_case(row: sqlite3.Row) -> Case:
    text = zlib.decompress(row["data"]).decode()
    return Case(row["name"], text, row["size"], row["reference"], row["bound"])


def put_candidate(candidate: Candidate, source: str | None = None) -> Statement:
    """A source that is stored already stays."""
    values = asdict(candidate) | {"parents": json.dumps(candidate.parents), "source": source}
    updates = ", ".join(f"{column} = excluded.{column}" for column in CANDIDATE_COLUMNS)
    query = (
        f"INSERT INTO candidates ({', '.join(values)}) VALUES ({', '.join('?' * len(values))}) "
        f"ON CONFLICT (id) DO UPDATE SET {updates}, source = coalesce(excluded.source, source)"
    )
    return query, list(values.values())


def read_candidate(row: sqlite3.Row) -> Candidate:
    decoded: dict[str, Any] = {
        "parents": tuple(json.loads(row["parents"])),
        "finished": bool(row["finished"]),
    }
    return Candidate(**dict(row) | decoded)


def read_usage(row: sqlite3.Row) -> Usage:
    return Usage(
        row["prompt_tokens"], row["completion_tokens"], bool(row["estimated"]), row["cost"]
    )


def put_outcome(candidate: int, phase: Phase, outcome: Outcome, *, solution: bool) -> Statement:
    details = {**vars(outcome), "violations": [asdict(v) for v in outcome.violations]}
    columns = [details.pop(column) for column in _OUTCOME_COLUMNS]
    answer = details.pop("solution")
    packed = zlib.compress(json.dumps(answer).encode()) if solution and answer is not None else None
    query = "REPLACE INTO outcomes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
    return query, (candidate, phase, *columns, json.dumps(details), packed)


def read_outcome(row: sqlite3.Row, *, solution: bool) -> Outcome:
    details = json.loads(row["details"])
    details["violations"] = tuple(Violation(**violation) for violation in details["violations"])
    details["curve"] = tuple(map(tuple, details["curve"]))
    if solution and row["solution"]:
        details["solution"] = json.loads(zlib.decompress(row["solution"]))
    return Outcome(**{column: row[column] for column in _OUTCOME_COLUMNS}, **details)
