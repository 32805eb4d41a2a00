"""Renders a candidate's prompt, at the richest level of detail that fits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.operators import CREATE
from evoheur.evolution.population import Member, hardest
from evoheur.evolution.settings import Settings
from evoheur.evolution.templates import SUFFIX, Templates
from evoheur.problems.describe import describe_tools
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import Outcome
from evoheur.store.lineage import code_of
from evoheur.store.records import ASKED, Candidate
from evoheur.store.run import Run

_RESULT_ROWS = (24, 6, 2)
_SHORTEST_CODE = 200
_ROOM_FOR_PARENTS = 3000


@dataclass(frozen=True)
class Parent:
    """What a template knows of a parent."""

    id: int
    idea: str
    status: str
    note: str
    score: float | None
    source: str
    results: Sequence[Outcome]
    shortened: bool = False

    @property
    def failures(self) -> list[Outcome]:
        """One for each different way of failing."""
        failed = [outcome for outcome in self.results[::-1] if outcome.status != "ok"]
        kinds = {
            (o.status, o.traceback, frozenset(v.rule for v in o.violations)): o for o in failed
        }
        return list(kinds.values())[::-1][:2]


def read_parent(run: Run, id: int) -> Parent:
    found = run.candidate(id)
    score = found.score if found.status == "ok" else None
    results = run.outcomes(id, "train")
    return Parent(id, found.idea, found.status, found.note, score, code_of(run, id)[1], results)


class Prompter:
    """It is given the training instances alone."""

    def __init__(
        self,
        settings: Settings,
        spec: ProblemSpec,
        train: Sequence[Case],
        replacements: Mapping[str, str],
    ) -> None:
        problem = spec.load()
        self.limit = settings.prompt_chars
        self._templates = Templates(replacements)
        self._train = train
        name = f"problems/{problem.name}"
        statement = problem.statement
        if name + SUFFIX in replacements or (
            not statement and name + SUFFIX in self._templates.names
        ):
            statement = self._templates.render(name)
        if not statement:
            raise InputError(f"{spec.name}: the problem needs a `statement` for a model to read")
        self._edits = settings.edits
        self._shared = {
            "statement": statement.strip(),
            "tools": describe_tools(problem, settings.tools),
            "time_limit": settings.time_limit,
            "load_limit": settings.load_limit,
            "memory_mb": settings.memory_mb,
            "timed": settings.runtime_weight > 0,
            "runtime_weight": settings.runtime_weight,
            "tuning": settings.tune > 0,
            "bounded": all(case.bound == case.reference for case in train),
            "sizes": {case.name: case.size for case in train},
        }
        bare = self.render(Candidate(0, CREATE, "model", ASKED))
        self.floor = len(bare) + _ROOM_FOR_PARENTS
        """The least limit at which every operator's prompt can still be made."""

    def for_run(self, run: Run, candidate: Candidate, members: Sequence[Member]) -> str:
        parents = [read_parent(run, id) for id in candidate.parents]
        population = [run.candidate(member.id) for member in members]
        focus = [self._train[index].name for index in hardest(members)]
        return self.render(candidate, parents, population, focus)

    def render(
        self,
        candidate: Candidate,
        parents: Sequence[Parent] = (),
        population: Sequence[Candidate] = (),
        focus: Sequence[str] = (),
    ) -> str:
        """Results and ideas are cut first, then the second parent's code, then the first's."""
        context: dict[str, Any] = {**self._shared, "id": candidate.id, "focus": focus}
        shown = list(parents)
        rows = list(_RESULT_ROWS)
        while True:
            prompt = self._templates.render(
                candidate.operator,
                parents=[replace(p, results=_worst(p.results, rows[0])) for p in shown],
                population=population[: rows[0]],
                edits=self._edits and bool(shown) and not shown[0].shortened,
                **context,
            )
            excess = len(prompt) - self.limit
            long = [i for i, parent in enumerate(shown) if len(parent.source) > _SHORTEST_CODE]
            if excess <= 0:
                return prompt
            if len(rows) > 1:
                del rows[0]
            elif long:
                parent = shown[long[-1]]
                keep = max(_SHORTEST_CODE, len(parent.source) - excess)
                shown[long[-1]] = replace(parent, source=parent.source[:keep], shortened=True)
            elif rows[0]:
                rows[0] = 0
            else:
                raise InputError(
                    f"--prompt-chars is {self.limit}, but the shortest {candidate.operator} prompt "
                    f"has {len(prompt)} characters; raise it, or offer fewer --tools"
                )


def _worst(results: Sequence[Outcome], count: int) -> list[Outcome]:
    kept = sorted(range(len(results)), key=lambda index: -results[index].score)[:count]
    return [results[index] for index in sorted(kept)]
