"""Reading and writing one run."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Any, Self

from evoheur.errors import InputError, RunPaused
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.store import database, rows
from evoheur.store.records import Candidate, Phase, Reply, Split, Usage


class Run:
    """Every write is one transaction, so a run that is killed is always in a state to resume."""

    def __init__(self, opened: database.Database) -> None:
        self._db = opened
        self.folder = opened.folder

    @classmethod
    def create(
        cls,
        folder: Path,
        meta: Mapping[str, Any],
        cases: Mapping[Split, Sequence[Case]],
        candidates: Sequence[tuple[Candidate, str]],
    ) -> Self:
        statements = [rows.put_meta(key, value) for key, value in meta.items()]
        statements += [row for split in cases for row in rows.put_cases(split, cases[split])]
        statements += [rows.put_candidate(candidate, source) for candidate, source in candidates]
        return cls(database.create(folder, statements))

    @classmethod
    def open(cls, place: str | Path, *, write: bool = False) -> Self:
        return cls(database.connect(Path(place).expanduser(), write=write))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._db.close()

    @property
    def name(self) -> str:
        return self.folder.resolve().name

    @property
    def problem(self) -> ProblemSpec:
        """Loading a spec that has a `source` runs that source, unsandboxed."""
        return ProblemSpec(**self.meta("problem"))

    def meta(self, key: str, default: Any = None) -> Any:
        found = self._db.rows("SELECT value FROM meta WHERE key = ?", key)
        return json.loads(found[0]["value"]) if found else default

    def cases(self, split: Split) -> list[Case]:
        query = "SELECT * FROM instances WHERE split = ? ORDER BY position"
        return [rows.read_case(row) for row in self._db.rows(query, split)]

    def candidates(self) -> list[Candidate]:
        return self._candidates("id > 0 ORDER BY id")

    def baselines(self) -> list[Candidate]:
        """What the run is compared with. Each one's `idea` is its name."""
        return self._candidates("id < 0 ORDER BY id DESC")

    def candidate(self, id: int) -> Candidate:
        if not (abs(id) < 2**63 and (found := self._candidates("id = ?", id))):
            raise InputError(f"{self.folder} has no candidate {id}")
        return found[0]

    def source(self, id: int) -> str | None:
        return self._db.rows("SELECT source FROM candidates WHERE id = ?", id)[0]["source"]

    def prompt(self, id: int) -> str:
        found = self._db.rows("SELECT prompt FROM calls WHERE candidate = ?", id)
        return found[0]["prompt"] if found else ""

    def reply(self, id: int) -> Reply | None:
        query = "SELECT * FROM calls WHERE candidate = ? AND reply IS NOT NULL"
        for row in self._db.rows(query, id):
            return Reply(row["reply"], row["reasoning"], row["finish_reason"], rows.read_usage(row))
        return None

    def usage(self) -> dict[int, Usage]:
        """By candidate, for every reply received."""
        columns = "candidate, prompt_tokens, completion_tokens, estimated, cost"
        found = self._db.rows(f"SELECT {columns} FROM calls WHERE reply IS NOT NULL")
        return {row["candidate"]: rows.read_usage(row) for row in found}

    def outcomes(self, id: int, phase: Phase, *, solutions: bool = False) -> list[Outcome]:
        """Solutions are kept for tests, and for training runs that broke a rule or set a record."""
        query = "SELECT * FROM outcomes WHERE candidate = ? AND phase = ? ORDER BY rowid"
        found = self._db.rows(query, id, phase)
        return [rows.read_outcome(row, solution=solutions) for row in found]

    def mean_scores(self, phase: Phase) -> dict[int, float]:
        query = "SELECT candidate, avg(score) FROM outcomes WHERE phase = ? GROUP BY candidate"
        return {row[0]: row[1] for row in self._db.rows(query, phase)}

    def trials(self, id: int) -> list[tuple[dict[str, Any], float]]:
        found = self._db.rows("SELECT * FROM trials WHERE candidate = ? ORDER BY number", id)
        return [(json.loads(row["parameters"]), row["fitness"]) for row in found]

    def save_meta(self, **values: Any) -> None:
        self._db.write(*(rows.put_meta(key, value) for key, value in values.items()))

    def save_cases(self, split: Split, cases: Sequence[Case]) -> None:
        self._db.write(*rows.put_cases(split, cases))

    def save(self, candidate: Candidate, source: str | None = None) -> None:
        self._db.write(rows.put_candidate(candidate, source))

    def save_prompt(self, candidate: Candidate, prompt: str) -> None:
        call = "REPLACE INTO calls (candidate, prompt) VALUES (?, ?)", (candidate.id, prompt)
        self._db.write(rows.put_candidate(candidate), call)

    def save_reply(self, candidate: Candidate, reply: Reply) -> None:
        query = (
            "UPDATE calls SET prompt_tokens = ?, completion_tokens = ?, estimated = ?, cost = ?, "
            "reply = ?, reasoning = ?, finish_reason = ? WHERE candidate = ?"
        )
        values = (*astuple(reply.usage), reply.text, reply.reasoning, reply.finish_reason)
        self._db.write(rows.put_candidate(candidate), (query, (*values, candidate.id)))

    def save_outcomes(
        self, candidate: Candidate, phase: Phase, outcomes: Sequence[Outcome], *, solutions: bool
    ) -> None:
        self._db.write(
            rows.put_candidate(candidate),
            *(
                rows.put_outcome(candidate.id, phase, o, solution=solutions or bool(o.violations))
                for o in outcomes
            ),
        )

    def save_trial(
        self, id: int, number: int, parameters: Mapping[str, Any], fitness: float
    ) -> None:
        values = (id, number, json.dumps(parameters), fitness)
        self._db.write(("REPLACE INTO trials VALUES (?, ?, ?, ?)", values))

    def require_room(self) -> None:
        if self._db.disk_is_full:
            raise RunPaused(f"the disk that holds {self.folder} is full: free some space")

    def _candidates(self, condition: str, *values: Any) -> list[Candidate]:
        query = f"SELECT {', '.join(rows.CANDIDATE_COLUMNS)} FROM candidates WHERE {condition}"
        return [rows.read_candidate(row) for row in self._db.rows(query, *values)]
