"""Renders a candidate's prompt, at the richest level of detail that fits."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.prompts.board import board_of
from evoheur.evolution.prompts.conversation import Drafts, drafts_up_to
from evoheur.evolution.prompts.templates import Templates
from evoheur.evolution.prompts.views import DETAILS, Detail, Parent, read_parent, whole_idea
from evoheur.evolution.selection.operators import CREATE
from evoheur.evolution.selection.population import Member, hardest
from evoheur.settings.groups import Prompting
from evoheur.store.records import Author, Candidate, Status
from evoheur.store.run import Run

_SHORTEST_CODE = 200
_ROOM_FOR_PARENTS = 3000
_MOST_MEMBERS = 24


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
        self._prompting = prompting
        self.limit = prompting.prompt_chars
        """It falls when the model's context overflows."""
        self.for_agent: bool = shared["agent"]
        blank = Candidate(0, CREATE, Author.MODEL, Status.ASKED)
        self._first_that_fits(blank, self._openings(blank, [], {}))
        self.floor = len(self._render(blank, DETAILS[-1])) + _ROOM_FOR_PARENTS
        """The least limit at which every operator's prompt can still be made."""

    def opening(
        self,
        run: Run,
        candidate: Candidate,
        members: Sequence[Member],
        results: Sequence[Candidate] = (),
    ) -> str:
        """For a thread's first draft, or a candidate that stands alone."""
        context = self._about(run, members)
        context["board"] = board_of(results) if self._prompting.board else None
        parents = [
            replace(read_parent(run, id), idea=whole_idea(run, id)) for id in candidate.parents
        ]
        return self._first_that_fits(candidate, self._openings(candidate, parents, context))

    def next_message(self, run: Run, turn: Candidate, members: Sequence[Member]) -> str:
        """To follow the conversation so far."""
        drafts = _drafts_before(run, turn)
        return self._render(turn, DETAILS[0], drafts, **self._about(run, members), continued=True)

    def compacted(self, run: Run, turn: Candidate, members: Sequence[Member]) -> str:
        """In place of the conversation. The current code and the table of drafts are never cut."""
        drafts, context = _drafts_before(run, turn), self._about(run, members)
        prompts = (self._render(turn, detail, drafts, **context) for detail in DETAILS)
        return self._first_that_fits(turn, prompts)

    def feedback(self, run: Run, draft: Candidate) -> str:
        drafts = drafts_up_to(run, draft).at(DETAILS[0])
        return self._templates.render("feedback", **self._shared, drafts=drafts)

    def _about(self, run: Run, members: Sequence[Member]) -> dict[str, Any]:
        ids = [member.id for member in members[:_MOST_MEMBERS]]
        population = [replace(run.candidate(id), idea=whole_idea(run, id)) for id in ids]
        return {"population": population, "focus": [self._instances[i] for i in hardest(members)]}

    def _openings(
        self, candidate: Candidate, parents: list[Parent], context: dict[str, Any]
    ) -> Iterator[str]:
        """Details are cut first, then the second parent's code, then the first's."""
        for detail in DETAILS:
            yield (prompt := self._render(candidate, detail, parents=parents, **context))
        while long := [i for i, p in enumerate(parents) if len(p.source) > _SHORTEST_CODE]:
            parent = parents[long[-1]]
            keep = max(_SHORTEST_CODE, len(parent.source) - len(prompt) + self.limit)
            parents[long[-1]] = replace(parent, source=parent.source[:keep], shortened=True)
            yield (prompt := self._render(candidate, detail, parents=parents, **context))
        yield self._render(candidate, replace(detail, rows=0), parents=parents, **context)

    def _first_that_fits(self, candidate: Candidate, prompts: Iterator[str]) -> str:
        """A limit that came from an overflow is only a guess, so the shortest may go past it."""
        for prompt in prompts:
            if len(prompt) <= self.limit:
                return prompt
        if len(prompt) <= self._prompting.prompt_chars:
            return prompt
        raise InputError(
            f"--prompt-chars is {self._prompting.prompt_chars}, but the shortest "
            f"{candidate.operator} prompt has {len(prompt)} characters; "
            "raise it, or offer fewer --tools"
        )

    def _render(
        self, candidate: Candidate, detail: Detail, drafts: Drafts | None = None, **given: Any
    ) -> str:
        usual = {"parents": (), "population": (), "focus": (), "board": None, "continued": False}
        context: dict[str, Any] = {**self._shared, **usual, **given}
        parents = [drafts.last] if drafts else context["parents"]
        editable = bool(parents and parents[0].source and not parents[0].shortened)
        is_cramped = any(parent.shortened for parent in parents[:1]) and candidate.allowance == 1
        context |= {
            "id": candidate.id,
            "draft": candidate.draft,
            "allowance": candidate.allowance,
            "drafts": drafts and drafts.at(detail),
            "parents": [parent.at(detail) for parent in parents],
            "population": context["population"][: detail.rows],
            "edits": self._prompting.edits and editable,
            "explains_edits": self._prompting.edits and not is_cramped,
        }
        if not detail.sample:
            context["sample"] = ""
        if not detail.background:
            context |= {"profile": "", "board": None}
        prompt = self._templates.render(candidate.operator, **context)
        if self._prompting.hint not in prompt:  # a user's template has left it out
            prompt += "\n" + self._templates.render("hint", **context)
        return prompt


def _drafts_before(run: Run, turn: Candidate) -> Drafts:
    return drafts_up_to(run, run.thread(turn.thread)[turn.draft - 2])
