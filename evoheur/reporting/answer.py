"""The top of the report: the winner against the baselines and the bound, and the leaderboard."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from evoheur.reporting.facts import Facts, name_of
from evoheur.scoring.job import Case
from evoheur.scoring.measure import NORMALISED
from evoheur.scoring.outcome import Outcome, failures_in, mean_gap, mean_objective, mean_shown
from evoheur.store.records import Candidate, Split
from evoheur.store.standings import ranking


@dataclass(frozen=True)
class Result:
    """A mean that holds a failure's penalty says nothing of cost, and is left out."""

    runs: int
    failures: int
    score: float | None
    gap: float | None
    faults: str = ""
    """The failures, by status."""
    with_zeros: float | None = None
    """Where higher is better, the score in which each failure counts as 0."""
    objective: float | None = None


@dataclass(frozen=True)
class Row:
    candidate: Candidate
    train: Result
    rerun: Result
    validation: Result
    test: Result


def row(facts: Facts, candidate: Candidate) -> Row:
    train, test = (_result(facts.outcomes(candidate, s)) for s in (Split.TRAIN, Split.TEST))
    if not candidate.finished:  # a mean over the first few instances compares with nothing
        train = replace(train, score=None, gap=None, with_zeros=None)
    validated = facts.run.validations(candidate.id)
    return Row(candidate, train, _result(facts.run.reruns(candidate.id)), _result(validated), test)


def leaderboard(facts: Facts) -> list[Row]:
    pending = [candidate for candidate in facts.candidates if candidate.status.pending]
    return [row(facts, candidate) for candidate in [*ranking(facts.run), *pending]]


def comparison(facts: Facts) -> list[Row]:
    """The winner, the other finalists and the yardsticks."""
    finalists = [c for c in facts.run.finalists() if facts.outcomes(c, Split.TEST)]
    listed = [*filter(None, [facts.winner]), *finalists, *facts.yardsticks]
    return [row(facts, candidate) for candidate in {c.id: c for c in listed}.values()]


def bound_score(cases: Sequence[Case]) -> float | None:
    """What a heuristic would score if it met the bound on every instance."""
    scores = [case.score(case.bound) for case in cases if case.bound is not None]
    return cases[0].measure.shown(fmean(scores)) if scores and len(scores) == len(cases) else None


def gap_meaning(facts: Facts) -> str:
    measure, cases = facts.measure, facts.cases[Split.TRAIN]
    if measure.yardstick == NORMALISED:
        return "A gap is the mean over instances of 1 − the normalised score."
    target = "best known" if any(case.best_known is not None for case in cases) else measure.bound
    ratio = f"{measure.noun} ÷ {target}"
    return f"A gap is the mean of {f'1 − {ratio}' if measure.maximise else f'{ratio} − 1'}."


def verdict(facts: Facts) -> str:
    """The winner against the best yardstick: on the test instances, once it has been tested."""
    if facts.winner is None:
        return ""
    tested = bool(facts.outcomes(facts.winner, Split.TEST))
    split, word = (Split.TEST, "test") if tested else (Split.TRAIN, "training")
    own = _result(facts.outcomes(facts.winner, split))
    if own.score is None:
        return f"It fails on {own.failures} of the {own.runs} {word} instances."
    scores = [(_result(facts.outcomes(c, split)).score, name_of(c)) for c in facts.yardsticks]
    rivals = [(score, name) for score, name in scores if score is not None]
    if not rivals:
        return ""
    higher = facts.run.measure(split).higher
    score, name = max(rivals) if higher else min(rivals)
    among = ", the best baseline" if len(rivals) > 1 else ""
    if own.score == score:
        return f"Its {word} score equals that of {name}{among}."
    by = f"{abs((own.score - score) / score):.2%} " if score else ""
    is_above = own.score > score
    way = f"{'higher' if is_above else 'lower'} ({'better' if is_above == higher else 'worse'})"
    return f"Its {word} score is {by}{way} than that of {name}{among}."


def _result(outcomes: Sequence[Outcome]) -> Result:
    failures = sum(outcome.status != "ok" for outcome in outcomes)
    if failures or not outcomes:
        zeros = mean_shown(outcomes) if failures and outcomes[0].measure.higher else None
        return Result(len(outcomes), failures, None, None, failures_in(outcomes), zeros)
    means = (mean_shown(outcomes), mean_gap(outcomes))
    return Result(len(outcomes), 0, *means, objective=mean_objective(outcomes))
