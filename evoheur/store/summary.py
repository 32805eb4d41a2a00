"""A run in brief: its state, what it cost, and how its leaders did."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from evoheur.scoring.measure import RAW
from evoheur.scoring.outcome import mean_gap, mean_objective
from evoheur.scoring.yardsticks import yardstick_of
from evoheur.store.cautions import cautions
from evoheur.store.costs import Costs
from evoheur.store.records import Split
from evoheur.store.run import Run
from evoheur.store.standings import Standing, ranking, standings


@dataclass(frozen=True)
class Tested:
    """One row of the train-against-test table."""

    standing: Standing
    feasible: int
    """Test instances that it solved."""
    gap: float | None
    """Its mean gap on the test instances, if it solved all and all have one."""
    objective: float | None = None
    """Its mean cost or value there, if it solved all."""


@dataclass(frozen=True)
class Summary:
    folder: Path
    state: str
    """`running` (or killed while it was), `paused` or `finished`."""
    reason: str
    sandbox: str
    variants: list[str]
    statuses: dict[str, int]
    """How many proposals ended in each status."""
    calls: int
    tokens: int
    tokens_estimated: bool
    cost: float
    search_seconds: float
    test_instances: int
    winner: Standing | None
    tested: list[Tested]
    """The finalists, best first, and then the baselines."""
    yardsticks: dict[str, str] = field(default_factory=dict)
    """By split, the name of what costs were divided by."""
    warnings: list[str] = field(default_factory=list)
    """Reasons to doubt the winner: failures, ties, and measurements that the machine disturbed."""
    meaning: str = ""
    """What its scores are, in a sentence."""
    unit: str = ""
    """`cost` or `value`, where tables give the mean objective beside the score."""
    prompt_tokens: int = 0
    completion_tokens: int = 0
    reasoning_tokens: int = 0
    """Among the completion tokens."""
    cached_tokens: int = 0
    """Among the prompt tokens, as are those written to the cache."""
    cache_write_tokens: int = 0
    lost_calls: int = 0
    """Calls that gave no reply and may be billed. Every total above includes them."""
    lost_tokens: int = 0
    lost_cost: float = 0.0


def summarise(run: Run) -> Summary:
    order, progress = ranking(run), run.progress
    feasible = standings(run, [candidate for candidate in order if candidate.feasible][:1])
    compared = standings(run, [*run.finalists(), *run.baselines()])
    seen = [o for leader in order[:1] for split in Split for o in run.outcomes(leader.id, split)]
    names = yardsticks(run)
    return Summary(
        folder=run.folder,
        state=progress.state.value,
        reason=progress.reason,
        sandbox=progress.sandbox,
        variants=sorted({f"{key} {value}" for o in seen for key, value in o.variant.items()}),
        statuses=dict(Counter(c.status.value for c in order if c.is_proposal).most_common()),
        **Costs.of(run).flat(),
        search_seconds=progress.elapsed,
        test_instances=run.count(Split.TEST),
        winner=feasible[0] if feasible else None,
        tested=[_tested(run, one) for one in compared if one.test_score is not None],
        yardsticks=names,
        warnings=cautions(run),
        meaning=meaning_of_scores(run, names),
        unit=run.measure(Split.TEST).own_unit,
    )


def yardsticks(run: Run) -> dict[str, str]:
    """A split that has not been used yet has none."""
    used = {split.value: run.cases(split) for split in Split if not run.awaits_bounds(split)}
    return {split: yardstick_of(cases) for split, cases in used.items() if cases}


def meaning_of_scores(run: Run, names: Mapping[str, str]) -> str:
    measures = {s: replace(run.measure(Split(s)), yardstick=y) for s, y in names.items()}
    first, *others = measures.values()
    if all(other.quantity == first.quantity for other in others):
        zero = ", and a failure counts as 0" if first.higher else ""
        return f"A score is the mean of {first.quantity}; {first.better}{zero}."
    each = ", ".join(f"{measure.quantity} ({split})" for split, measure in measures.items())
    each = each.replace(f", {first.noun} ÷ ", ", ") if first.yardstick != RAW else each
    if all(other.higher == first.higher for other in others):
        return f"A score is the mean of {each}; {first.better}. Compare within a column only."
    return f"A score is the mean of {each}. Compare within a column only."


def _tested(run: Run, standing: Standing) -> Tested:
    outcomes = run.outcomes(standing.id, Split.TEST)
    solved = sum(outcome.status == "ok" for outcome in outcomes)
    return Tested(standing, solved, mean_gap(outcomes), mean_objective(outcomes))
