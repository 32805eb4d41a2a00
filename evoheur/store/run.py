"""Reading and writing one run."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from evoheur.errors import InputError, RunPaused
from evoheur.files.records import validated
from evoheur.scoring.job import Case
from evoheur.scoring.measure import Measure
from evoheur.scoring.outcome import Outcome
from evoheur.settings.whole import Settings
from evoheur.store import database, rows
from evoheur.store.records import (
    Author,
    Candidate,
    Header,
    LostCall,
    Measurement,
    Progress,
    Reply,
    Results,
    Sample,
    Split,
    State,
    Status,
    Steering,
    Usage,
)
from evoheur.store.statements import Statement, put


class Run:
    """Every write is one transaction, so a run that is killed is always in a state to resume.

    Unless it is opened to `write`, this is a copy in memory, and writes change only the copy.
    """

    def __init__(self, opened: database.Database) -> None:
        self._db = opened
        self.folder = opened.folder

    @classmethod
    def create(
        cls,
        folder: Path,
        header: Header,
        settings: Settings,
        cases: Mapping[Split, Sequence[Case]],
        candidates: Sequence[tuple[Candidate, str]] = (),
        *,
        bundled_only: bool = False,
        bounded: bool = False,
    ) -> Self:
        """Unless it is `bounded`, only the training cases have their bounds yet."""
        statements = rows.put_header(header, settings)
        statements += rows.put_progress(Progress(bundled_only=bundled_only))
        for split in cases:
            is_final = bounded or split is Split.TRAIN
            statements += rows.put_cases(split, cases[split], provisional=not is_final)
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

    @cached_property
    def header(self) -> Header:
        files = self._db.rows("SELECT * FROM problem_files")
        return rows.read_header(self._db.rows("SELECT * FROM run")[0], files)

    @cached_property
    def settings(self) -> Settings:
        return validated(Settings, json.loads(self._db.rows("SELECT settings FROM run")[0][0]))

    @property
    def progress(self) -> Progress:
        return rows.read_progress(self._db.rows("SELECT * FROM progress")[0])

    def cases(self, split: Split) -> list[Case]:
        query = "SELECT * FROM instances WHERE split = ? ORDER BY position"
        return [rows.read_case(row) for row in self._db.rows(query, split)]

    def measure(self, split: Split = Split.TRAIN) -> Measure:
        query = (
            "SELECT yardstick, maximise FROM instances WHERE split = ? ORDER BY position LIMIT 1"
        )
        return next(
            (Measure(row[0], bool(row[1])) for row in self._db.rows(query, split)), Measure()
        )

    def count(self, split: Split) -> int:
        """Of its instances."""
        return self._db.rows("SELECT count(*) FROM instances WHERE split = ?", split)[0][0]

    def tests_seen(self) -> int:
        """How many of the test instances are in another split too."""
        others = "SELECT data FROM instances WHERE split != 'test'"
        query = f"SELECT count(*) FROM instances WHERE split = 'test' AND data IN ({others})"
        return self._db.rows(query)[0][0]

    def awaits_bounds(self, split: Split) -> bool:
        return bool(self._db.rows("SELECT 1 FROM instances WHERE split = ? AND provisional", split))

    def candidates(self) -> list[Candidate]:
        """Those of the search, oldest first."""
        return [turn for turn in self.turns() if turn.status is not Status.DONE]

    def turns(self) -> list[Candidate]:
        """The candidates, and the replies that ended threads, which have ids too."""
        return self._candidates("author != ? ORDER BY id", Author.BASELINE)

    def thread(self, id: int | None) -> list[Candidate]:
        """The turns of the thread that this candidate opened, in order."""
        return self._candidates("thread = ? ORDER BY id", id)

    @property
    def last_id(self) -> int:
        return self._db.rows("SELECT coalesce(max(id), 0) FROM candidates WHERE id > 0")[0][0]

    def baselines(self) -> list[Candidate]:
        """What the run is compared with, in the order given."""
        return self._candidates("author = ? ORDER BY abs(id)", Author.BASELINE)

    def finalists(self) -> list[Candidate]:
        """The winner first. There are none while the search goes on."""
        found = self._db.rows("SELECT candidate FROM finalists ORDER BY place")
        return [self.candidate(row[0]) for row in found]

    def candidate(self, id: int) -> Candidate:
        if not (abs(id) < 2**63 and (found := self._candidates("id = ?", id))):
            raise InputError(f"{self.folder} has no candidate {id}")
        return found[0]

    def source(self, id: int) -> str | None:
        return self._db.rows("SELECT source FROM candidates WHERE id = ?", id)[0]["source"]

    def prompt(self, id: int) -> str:
        found = self._db.rows("SELECT prompt FROM calls WHERE candidate = ?", id)
        return found[0]["prompt"] if found else ""

    def continues(self, id: int) -> bool:
        """Whether its prompt was sent after its thread's earlier messages, or stood alone."""
        return bool(self._db.rows("SELECT 1 FROM calls WHERE candidate = ? AND continues", id))

    def feedback(self, id: int) -> str:
        return self._db.rows("SELECT feedback FROM candidates WHERE id = ?", id)[0][0]

    def steering(self) -> list[Steering]:
        return [Steering(**row) for row in self._db.rows("SELECT * FROM steering ORDER BY rowid")]

    def reply(self, id: int) -> Reply | None:
        query = "SELECT * FROM calls WHERE candidate = ? AND reply IS NOT NULL"
        for row in self._db.rows(query, id):
            return Reply(row["reply"], row["reasoning"], row["finish_reason"], rows.read_usage(row))
        return None

    def usage(self) -> dict[int, Usage]:
        """By candidate, for every reply received."""
        columns = ", ".join(["candidate", *rows.USAGE_COLUMNS])
        found = self._db.rows(f"SELECT {columns} FROM calls WHERE reply IS NOT NULL")
        return {row["candidate"]: rows.read_usage(row) for row in found}

    def lost_calls(self, id: int | None = None) -> dict[int, list[LostCall]]:
        """By candidate, for one or for all. While the run goes on, those in flight are here too."""
        query = "SELECT * FROM lost_calls WHERE candidate = coalesce(?, candidate) ORDER BY number"
        found: dict[int, list[LostCall]] = {}
        for row in self._db.rows(query, id):
            call = LostCall(row["reason"], rows.read_usage(row))
            found.setdefault(row["candidate"], []).append(call)
        return found

    def outcomes(
        self, id: int, split: Split, seed: int | None = None, *, solutions: bool = False
    ) -> list[Outcome]:
        """With one seed, by default the split's."""
        query = "SELECT * FROM outcomes WHERE (candidate, split, seed) = (?, ?, ?) ORDER BY rowid"
        found = self._db.rows(query, id, split, self.seed(split) if seed is None else seed)
        return [rows.read_outcome(row, solution=solutions) for row in found]

    def reruns(self, id: int, split: Split = Split.TRAIN) -> list[Outcome]:
        """With every seed but the split's own."""
        query = "SELECT * FROM outcomes WHERE (candidate, split) = (?, ?) AND seed != ?"
        found = self._db.rows(f"{query} ORDER BY seed, rowid", id, split, self.seed(split))
        return [rows.read_outcome(row) for row in found]

    def validations(self, id: int) -> list[Outcome]:
        """On the validation instances, with every seed."""
        return [*self.outcomes(id, Split.VALIDATION), *self.reruns(id, Split.VALIDATION)]

    def measurements(self) -> list[Measurement]:
        """Every stored outcome in brief, counted by status."""
        group = "candidate, split, seed, status, disturbed"
        query = f"SELECT {group}, count(*), sum(score) FROM outcomes GROUP BY {group}"
        return [Measurement(row[0], Split(row[1]), *row[2:]) for row in self._db.rows(query)]

    def seed(self, split: Split) -> int:
        offset = self.header.test_seed_offset if split is Split.TEST else 0
        return self.settings.scoring.seed + offset

    def answers(self, most: int) -> list[tuple[Split, Outcome]]:
        """The latest outcomes that have their solutions."""
        query = "SELECT * FROM outcomes WHERE solution IS NOT NULL ORDER BY rowid DESC LIMIT ?"
        found = self._db.rows(query, most)
        return [(Split(row["split"]), rows.read_outcome(row, solution=True)) for row in found]

    def samples(self, id: int) -> list[Sample]:
        found = self._db.rows("SELECT * FROM samples WHERE candidate = ? ORDER BY number", id)
        return [Sample(json.loads(row["parameters"]), row["fitness"]) for row in found]

    def save_settings(
        self,
        settings: Settings,
        steering: Sequence[Steering] = (),
        starts: Sequence[tuple[Candidate, str]] = (),
    ) -> None:
        """Steering outdates every prompt that has no reply yet."""
        statements: list[Statement] = [
            ("UPDATE run SET settings = ?", (rows.encode_settings(settings),)),
            *(put("steering", asdict(change)) for change in steering),
            *(rows.put_candidate(start, source) for start, source in starts),
        ]
        if steering:
            statements.append(("DELETE FROM calls WHERE reply IS NULL", ()))
        self._db.write(*statements)
        self.settings = settings

    def save_header(self, header: Header) -> None:
        self._db.write(*rows.put_header(header, self.settings))
        self.header = header

    def save_results(self, results: Results, reason: str) -> Path:
        """In place of all that there are. Returns the copy of the run as it was."""
        backup = self._db.back_up("before-rescore")
        self._db.write(
            *rows.put_header(results.header, self.settings),
            *rows.put_results(results),
            *rows.put_progress(replace(self.progress, state=State.PAUSED, leader=None)),
            put("steering", asdict(Steering(self.last_id, "rescore", reason))),
        )
        self.header = results.header
        return backup

    def save_progress(self, **changes: Any) -> None:
        self._db.write(*rows.put_progress(replace(self.progress, **changes)))

    def save_bounds(self, split: Split, cases: Sequence[Case]) -> None:
        self._db.write(*rows.put_cases(split, cases, provisional=False))

    def save_finalists(self, finalists: Sequence[Candidate]) -> None:
        places = ({"place": n, "candidate": c.id} for n, c in enumerate(finalists, 1))
        self._db.write(("DELETE FROM finalists", ()), *(put("finalists", p) for p in places))

    def reopen(self) -> None:
        """There are new results, so the finalists of an earlier finish no longer lead."""
        if self._db.rows("SELECT 1 FROM finalists"):
            self.save_finalists([])

    def save(self, candidate: Candidate, source: str | None = None) -> None:
        self._db.write(rows.put_candidate(candidate, source))

    def save_prompt(self, candidate: Candidate, prompt: str, *, continues: bool = False) -> None:
        call = put("calls", {"candidate": candidate.id, "prompt": prompt, "continues": continues})
        self._db.write(rows.put_candidate(candidate), call)

    def save_reply(self, candidate: Candidate, reply: Reply, lost: Sequence[LostCall] = ()) -> None:
        """`lost` are all of the candidate's other requests that may be billed."""
        values = asdict(reply.usage) | {"reply": reply.text, "reasoning": reply.reasoning}
        values["finish_reason"] = reply.finish_reason
        query = (
            f"UPDATE calls SET {', '.join(f'{name} = ?' for name in values)} WHERE candidate = ?"
        )
        self._db.write(
            rows.put_candidate(candidate),
            (query, (*values.values(), candidate.id)),
            *rows.put_lost_calls(candidate.id, lost),
        )

    def save_lost_calls(self, id: int, lost: Sequence[LostCall], sent: int, elapsed: float) -> None:
        """All of one candidate's, with the run's count of requests and its age."""
        progress = replace(self.progress, calls=sent, elapsed=elapsed)
        self._db.write(*rows.put_lost_calls(id, lost), *rows.put_progress(progress))

    def save_outcomes(
        self, candidate: Candidate, split: Split, outcomes: Sequence[Outcome], *, solutions: bool
    ) -> None:
        """A solution that breaks a rule is always kept."""
        self._db.write(
            rows.put_candidate(candidate),
            *(
                rows.put_outcome(candidate.id, split, o, solution=solutions or bool(o.violations))
                for o in outcomes
            ),
        )

    def save_feedback(self, id: int, text: str) -> None:
        self._db.write(("UPDATE candidates SET feedback = ? WHERE id = ?", (text, id)))

    def save_sample(self, id: int, number: int, sample: Sample) -> None:
        values = {"parameters": json.dumps(sample.values), "fitness": sample.fitness}
        self._db.write(put("samples", {"candidate": id, "number": number, **values}))

    def require_room(self) -> None:
        if self._db.disk_is_full:
            raise RunPaused(f"the disk that holds {self.folder} is full: free some space")

    def _candidates(self, condition: str, *values: Any) -> list[Candidate]:
        query = f"SELECT {', '.join(rows.CANDIDATE_COLUMNS)} FROM candidates WHERE {condition}"
        return [rows.read_candidate(row) for row in self._db.rows(query, *values)]
