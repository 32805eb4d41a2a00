"""Renders a candidate's prompt, at the richest level of detail that fits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.prompts.templates import Templates
from evoheur.evolution.selection.operators import CREATE
from evoheur.evolution.selection.population import Member, hardest
from evoheur.scoring.outcome import Outcome
from evoheur.settings.groups import Prompting
from evoheur.store.lineage import code_of
from evoheur.store.records import Author, Candidate, Split, Status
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
    score = found.score if found.feasible else None
    results = run.outcomes(id, Split.TRAIN)
    return Parent(id, found.idea, found.status, found.note, score, code_of(run, id)[1], results)


class Prompter:
    def __init__(
        self,
        templates: Templates,
        shared: Mapping[str, Any],
        instances: Sequence[str],
        prompting: Prompting,
    ) -> None:
        """`shared` are the variables of every prompt, and `instances` name the training ones."""
        self._templates, self._shared, self._instances = templates, shared, instances
        self.limit, self._edits = prompting.prompt_chars, prompting.edits
        bare = self.render(Candidate(0, CREATE, Author.MODEL, Status.ASKED))
        self.floor = len(bare) + _ROOM_FOR_PARENTS
        """The least limit at which every operator's prompt can still be made."""

    def for_run(self, run: Run, candidate: Candidate, members: Sequence[Member]) -> str:
        parents = [read_parent(run, id) for id in candidate.parents]
        population = [run.candidate(member.id) for member in members]
        focus = [self._instances[index] for index in hardest(members)]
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
