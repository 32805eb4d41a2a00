"""What a run's calls have cost, those that gave no reply included."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any, Self

from evoheur.store.records import Author, Status, Usage
from evoheur.store.run import Run


@dataclass(frozen=True)
class Costs:
    calls: int
    usage: Usage
    """Of all calls."""
    lost_calls: int
    lost: Usage

    @classmethod
    def of(cls, run: Run) -> Self:
        has_model = any(candidate.author is Author.MODEL for candidate in run.candidates())
        lost = [call.usage for calls in run.lost_calls().values() for call in calls]
        usage = sum([*run.usage().values(), *lost], Usage())
        return cls(run.progress.calls if has_model else 0, usage, len(lost), sum(lost, Usage()))

    def flat(self) -> dict[str, Any]:
        """By the names that a summary and JSON give them."""
        counts = asdict(self.usage)
        return {
            "calls": self.calls,
            "tokens": self.usage.tokens,
            "tokens_estimated": counts.pop("estimated"),
            **counts,
            "lost_calls": self.lost_calls,
            "lost_tokens": self.lost.tokens,
            "lost_cost": self.lost.cost,
        }


def spent_on_each(run: Run) -> dict[int, Usage]:
    """By candidate. A reply that only ends a thread counts with the draft before it."""
    spent = run.usage()
    for id, calls in run.lost_calls().items():
        spent[id] = sum((call.usage for call in calls), spent.get(id, Usage()))
    latest: dict[int | None, int] = {}
    for turn in run.turns():
        if turn.status is not Status.DONE:
            latest[turn.thread] = turn.id
        elif (draft := latest.get(turn.thread)) and turn.id in spent:
            spent[draft] = spent.get(draft, Usage()) + spent.pop(turn.id)
    return spent


def costs_in_words(flat: Mapping[str, Any]) -> list[str]:
    """Sentences, from `Costs.flat` or a summary: the totals, their parts, and what was lost."""
    about = "about " if flat["tokens_estimated"] else ""
    cost = f", costing {flat['cost']:.4g}" if flat["cost"] else ""
    usage = Usage(**{f.name: flat[f.name] for f in fields(Usage) if f.name != "estimated"})
    lines = [f"{flat['calls']} calls, {about}{flat['tokens']:,} tokens{cost}."]
    lines.append(f"That is {usage_in_words(usage)}.")
    if flat["lost_calls"]:
        lost = Usage(flat["lost_tokens"], cost=flat["lost_cost"])
        lines.append(f"It includes {lost_in_words(flat['lost_calls'], lost)}.")
    return lines if flat["tokens"] else []


def usage_in_words(usage: Usage) -> str:
    """Such as `900 prompt and 70 reply tokens (512 cached, 30 of reasoning)`."""
    parts = {
        "cached": usage.cached_tokens,
        "written to the cache": usage.cache_write_tokens,
        "of reasoning": usage.reasoning_tokens,
    }
    among = ", ".join(f"{count:,} {words}" for words, count in parts.items() if count)
    counts = f"{usage.prompt_tokens:,} prompt and {usage.completion_tokens:,} reply tokens"
    return ("about " if usage.estimated else "") + counts + (f" ({among})" if among else "")


def lost_in_words(calls: int, usage: Usage) -> str:
    cost = f" and a cost of {usage.cost:.4g}" if usage.cost else ""
    return (
        f"{calls:,} call(s) that gave no reply and may be billed, "
        f"estimated at {usage.tokens:,} tokens{cost}"
    )


def calls_in_words(run: Run, id: int) -> list[str]:
    """One candidate's reply, and its lost calls with their causes."""
    reply, lost = run.reply(id), run.lost_calls(id).get(id, [])
    parts = [usage_in_words(reply.usage)] if reply and reply.usage.tokens else []
    if lost:
        causes = "; ".join(dict.fromkeys(call.reason for call in lost))
        usage = sum((call.usage for call in lost), Usage())
        parts.append(f"{lost_in_words(len(lost), usage)} ({causes})")
    return parts
