"""Records to SQL statements, and rows back to records."""

import json
import sqlite3
import zlib
from collections.abc import Sequence
from dataclasses import asdict, fields
from typing import Any

from evoheur.files.exact import exact
from evoheur.problems.evaluation import Violation
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.spec import Kind
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.settings.whole import Settings
from evoheur.store.records import (
    Author,
    Candidate,
    Header,
    LostCall,
    Progress,
    Results,
    Sense,
    Split,
    State,
    Status,
    Usage,
)
from evoheur.store.statements import Statement, put

CANDIDATE_COLUMNS = [field.name for field in fields(Candidate)]
USAGE_COLUMNS = [field.name for field in fields(Usage)]
_LISTS = ("parents", "imports", "repeats", "helpers")
_OUTCOME_COLUMNS = ("seed", "instance", "status", "objective", "seconds", "score", "disturbed")


def put_header(header: Header, settings: Settings) -> list[Statement]:
    encoded = {
        "problem": header.problem.name,
        "problem_source": header.problem.source,
        "problem_home": header.problem.home,
        "problem_kind": header.problem.kind,
        "templates": json.dumps(header.templates),
        "settings": encode_settings(settings),
    }
    files = ({"path": path, "data": zlib.compress(data)} for path, data in header.problem.files)
    return [
        ("DELETE FROM run", ()),
        ("DELETE FROM problem_files", ()),
        put("run", vars(header) | encoded),
        *(put("problem_files", file) for file in files),
    ]


def read_header(row: sqlite3.Row, files: Sequence[sqlite3.Row]) -> Header:
    kept = tuple(sorted((file["path"], zlib.decompress(file["data"])) for file in files))
    place = (row["problem_home"], Kind(row["problem_kind"]))
    return Header(
        ProblemSpec(row["problem"], row["problem_source"], kept, *place),
        row["problem_name"],
        json.loads(row["templates"]),
        Sense(row["sense"]),
        row["version"],
        row["created"],
        row["problem_digest"],
        row["test_seed_offset"],
        bool(row["flat_charge"]),
    )


def encode_settings(settings: Settings) -> str:
    return json.dumps(settings.model_dump(mode="json"))


def put_progress(progress: Progress) -> list[Statement]:
    return [("DELETE FROM progress", ()), put("progress", asdict(progress))]


def read_progress(row: sqlite3.Row) -> Progress:
    decoded: dict[str, Any] = {
        "state": State(row["state"]),
        "bundled_only": bool(row["bundled_only"]),
    }
    return Progress(**dict(row) | decoded)


def put_cases(split: Split, cases: Sequence[Case], *, provisional: bool) -> list[Statement]:
    def values(case: Case) -> dict[str, Any]:
        columns = asdict(case)
        data = zlib.compress(columns.pop("text").encode())
        return columns | {"split": split, "data": data, "provisional": provisional}

    return [put("instances", values(case) | {"position": i}) for i, case in enumerate(cases)]


def read_case(row: sqlite3.Row) -> Case:
    text = zlib.decompress(row["data"]).decode()
    plain = {f.name: row[f.name] for f in fields(Case) if f.name not in ("text", "maximise")}
    return Case(**plain, text=text, maximise=bool(row["maximise"]))


def put_candidate(candidate: Candidate, source: str | None = None) -> Statement:
    """A source that is stored already stays."""
    lists = {n: json.dumps(getattr(candidate, n)) for n in _LISTS}
    values = asdict(candidate) | lists | {"source": source}
    updates = ", ".join(f"{column} = excluded.{column}" for column in CANDIDATE_COLUMNS)
    query = (
        f"INSERT INTO candidates ({', '.join(values)}) VALUES ({', '.join('?' * len(values))}) "
        f"ON CONFLICT (id) DO UPDATE SET {updates}, source = coalesce(excluded.source, source)"
    )
    return query, list(values.values())


def read_candidate(row: sqlite3.Row) -> Candidate:
    decoded: dict[str, Any] = {
        "author": Author(row["author"]),
        "status": Status(row["status"]),
        "parents": tuple(json.loads(row["parents"])),
        "imports": tuple(json.loads(row["imports"])),
        "repeats": tuple(map(tuple, json.loads(row["repeats"]))),
        "helpers": tuple(map(tuple, json.loads(row["helpers"]))),
        "finished": bool(row["finished"]),
        "edit_failed": bool(row["edit_failed"]),
    }
    return Candidate(**dict(row) | decoded)


def read_usage(row: sqlite3.Row) -> Usage:
    return Usage(**{n: row[n] for n in USAGE_COLUMNS} | {"estimated": bool(row["estimated"])})


def put_lost_calls(id: int, calls: Sequence[LostCall]) -> list[Statement]:
    """In place of those that the candidate has."""
    values = (
        {"candidate": id, "number": number, "reason": call.reason, **asdict(call.usage)}
        for number, call in enumerate(calls, 1)
    )
    clear = ("DELETE FROM lost_calls WHERE candidate = ?", (id,))
    return [clear, *(put("lost_calls", one) for one in values)]


def put_outcome(candidate: int, split: Split, outcome: Outcome, *, solution: bool) -> Statement:
    details = {**vars(outcome), "violations": [asdict(v) for v in outcome.violations]}
    columns = {column: details.pop(column) for column in _OUTCOME_COLUMNS}
    answer = details.pop("solution")
    packed = (
        zlib.compress(exact.dumps(answer).encode()) if solution and answer is not None else None
    )
    columns |= {"details": json.dumps(details), "solution": packed}
    return put("outcomes", {"candidate": candidate, "split": split, **columns})


def put_results(results: Results) -> list[Statement]:
    """Whatever followed from the old results goes too, such as prompts that have no reply yet."""
    stale = ("outcomes", "samples", "finalists", "calls WHERE reply IS NULL")
    statements: list[Statement] = [(f"DELETE FROM {table}", ()) for table in stale]
    for split, cases in results.cases.items():
        statements += put_cases(split, cases, provisional=False)
    statements += map(put_candidate, results.candidates)
    return [*statements, *(put_outcome(*one, solution=True) for one in results.outcomes)]


def read_outcome(row: sqlite3.Row, *, solution: bool = False) -> Outcome:
    details = json.loads(row["details"])
    details["violations"] = tuple(Violation(**violation) for violation in details["violations"])
    details["curve"] = tuple(map(tuple, details["curve"]))
    if solution and row["solution"]:
        details["solution"] = exact.loads(zlib.decompress(row["solution"]))
    return Outcome(**{column: row[column] for column in _OUTCOME_COLUMNS}, **details)
