"""Several heuristics' results on the same instances, summed up and tested against each other."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import combinations
from statistics import fmean
from typing import Any, Literal

from evoheur.experiments.statistics import CONFIDENCE, holm, interval, paired_p, same
from evoheur.scoring.job import Case
from evoheur.scoring.measure import NORMALISED, RAW, Measure
from evoheur.scoring.outcome import Outcome, mean_published

GapTo = Literal["bound", "best known", "best found"]

FAILURE_SURCHARGE = 1.0
_RESULT_FIELDS = ("instance", "seed", "status", "objective", "bound", "seconds", "overran")


@dataclass(frozen=True)
class Result:
    """One heuristic on one instance, with one time limit and one seed."""

    heuristic: str
    time_limit: float
    outcome: Outcome
    gap: float | None = None
    """None unless the answer is feasible."""
    counted_gap: float = 0.0
    """What enters the means: the gap, or the charge for failing."""

    def to_json(self) -> dict[str, Any]:
        return {
            **self.outcome.variant,
            "heuristic": self.heuristic,
            "time_limit": self.time_limit,
            **{name: getattr(self.outcome, name) for name in _RESULT_FIELDS},
            "gap": self.gap,
            "counted_gap": self.counted_gap,
            "message": self.outcome.message,
            "sandbox": self.outcome.sandbox,
        }


@dataclass(frozen=True)
class Row:
    """One heuristic at one time limit. Gaps are fractions, and None where nothing is feasible."""

    heuristic: str
    time_limit: float
    runs: int
    feasibility_rate: float
    mean_gap: float | None
    ci_low: float | None
    ci_high: float | None
    mean_seconds: float
    wins: int
    ties: int
    leader: bool
    p_value: float | None
    """Against the leader at this time limit; None for the leader, or with one instance."""
    p_adjusted: float | None
    mean_score: float | None = None
    """As `score` gives it. None after a failure, unless that counts as 0."""


@dataclass(frozen=True)
class Comparison:
    problem: str
    gap_to: GapTo
    instances: tuple[str, ...]
    seeds: tuple[int, ...]
    sandbox: str
    variant: Mapping[str, str]
    """Each rule variant's field, with every value that it takes in these instances."""
    tests: int
    """How many tests the p-values are adjusted for."""
    summary: tuple[Row, ...]
    """By time limit, best first."""
    results: tuple[Result, ...]
    measure: Measure = field(default_factory=Measure)

    @property
    def target(self) -> str:
        """What gaps are to, in words."""
        found = f"best {self.measure.noun} found"
        return {"bound": self.measure.bound, "best found": found}.get(self.gap_to, "best known")

    def to_json(self) -> dict[str, Any]:
        return asdict(replace(self, results=())) | {
            "confidence": CONFIDENCE,
            "test": "two-sided Wilcoxon signed-rank, with Holm's correction",
            "results": [result.to_json() for result in self.results],
        }


def summarise(problem: str, cases: Sequence[Case], results: Sequence[Result]) -> Comparison:
    """`results` has every heuristic on every case, time limit and seed, with gaps unset."""
    gap_to = _target(cases)
    results = _with_gaps(cases, results, gap_to)
    limits = sorted({result.time_limit for result in results})
    contests = [_Contest(limit, results) for limit in limits]
    # The leader is picked from these same data, so any pair might have been the one reported.
    raw = {pair: p for contest in contests for pair, p in contest.p_values().items()}
    adjusted = holm(raw)
    outcomes = [result.outcome for result in results]
    return Comparison(
        problem=problem,
        gap_to=gap_to,
        instances=tuple(case.name for case in cases),
        seeds=tuple(sorted({outcome.seed for outcome in outcomes})),
        sandbox=_all_of([outcome.sandbox for outcome in outcomes]),
        variant={key: _all_of([o.variant[key] for o in outcomes]) for key in outcomes[0].variant},
        tests=len(raw),
        summary=tuple(row for contest in contests for row in contest.rows(raw, adjusted)),
        results=tuple(results),
        measure=cases[0].measure,
    )


def _target(cases: Sequence[Case]) -> GapTo:
    if all(case.best_known or case.yardstick == NORMALISED for case in cases):
        return "best known"
    return "bound" if all(case.bound and case.bound > 0 for case in cases) else "best found"


def _with_gaps(cases: Sequence[Case], results: Sequence[Result], gap_to: GapTo) -> list[Result]:
    """A failure is charged more than the worst feasible answer to its instance."""
    solved: dict[str, list[Outcome]] = defaultdict(list)
    for result in results:
        if result.outcome.objective is not None:
            solved[result.outcome.instance].append(result.outcome)
    by_name = {case.name: case for case in cases}
    best = {
        name: (max if by_name[name].maximise else min)(o.objective or 0 for o in outcomes)
        for name, outcomes in solved.items()
    }

    def gap(outcome: Outcome) -> float:
        case = by_name[outcome.instance]
        if case.yardstick == NORMALISED:
            return outcome.gap or 0.0
        sign, scale = -1 if case.maximise else 1, 1 if case.yardstick == RAW else case.reference
        known = {"bound": case.bound, "best known": case.best_known, "best found": best[case.name]}
        target = known[gap_to] or 0
        return sign * ((outcome.objective or 0) - target) / (abs(target) or scale) + 0.0

    def filled(result: Result) -> Result:
        if result.outcome.objective is not None:
            return replace(result, gap=gap(result.outcome), counted_gap=gap(result.outcome))
        return replace(
            result, counted_gap=worst.get(result.outcome.instance, 0) + FAILURE_SURCHARGE
        )

    worst = {name: max(map(gap, outcomes)) for name, outcomes in solved.items()}
    return [filled(result) for result in results]


def _all_of(values: Sequence[object]) -> str:
    return ", ".join(sorted({str(value) for value in values}))


_Pair = tuple[float, str, str]


class _Contest:
    """All heuristics at one time limit. Seeds are averaged first: instances are the units."""

    def __init__(self, limit: float, results: Sequence[Result]) -> None:
        self._limit = limit
        self._runs: dict[str, list[Result]] = defaultdict(list)
        for result in results:
            if result.time_limit == limit:
                self._runs[result.heuristic].append(result)
        groups = {name: _by_instance(runs) for name, runs in self._runs.items()}
        self._gaps = {n: [fmean(r.counted_gap for r in g) for g in groups[n]] for n in groups}
        rates = {name: [_feasibility(group) for group in groups[name]] for name in groups}
        self._ranked = sorted(
            groups, key=lambda name: (-_feasibility(self._runs[name]), fmean(self._gaps[name]))
        )
        count = len(self._gaps[self._ranked[0]])
        self._winners = [
            _best({name: (rates[name][i], self._gaps[name][i]) for name in groups})
            for i in range(count)
        ]

    def p_values(self) -> dict[_Pair, float]:
        return {
            (self._limit, better, worse): p
            for better, worse in combinations(self._ranked, 2)
            if (p := paired_p(self._gaps[better], self._gaps[worse])) is not None
        }

    def rows(self, raw: Mapping[_Pair, float], adjusted: Mapping[_Pair, float]) -> list[Row]:
        rows, leader = [], self._ranked[0]
        for name in self._ranked:
            runs, rate = self._runs[name], _feasibility(self._runs[name])
            low, high = (rate and interval(self._gaps[name])) or (None, None)
            row = Row(
                heuristic=name,
                time_limit=self._limit,
                runs=len(runs),
                feasibility_rate=rate,
                mean_gap=fmean(self._gaps[name]) if rate else None,
                ci_low=low,
                ci_high=high,
                mean_seconds=fmean(run.outcome.seconds for run in runs),
                wins=sum(winners == [name] for winners in self._winners),
                ties=sum(name in winners and len(winners) > 1 for winners in self._winners),
                leader=name == leader and rate > 0,
                p_value=raw.get((self._limit, leader, name)),
                p_adjusted=adjusted.get((self._limit, leader, name)),
                mean_score=mean_published([run.outcome for run in runs]),
            )
            rows.append(row)
        return rows


def _by_instance(runs: Sequence[Result]) -> list[list[Result]]:
    groups: dict[str, list[Result]] = defaultdict(list)
    for run in runs:
        groups[run.outcome.instance].append(run)
    return [groups[name] for name in sorted(groups)]


def _feasibility(runs: Sequence[Result]) -> float:
    return fmean(run.gap is not None for run in runs)


def _best(entries: Mapping[str, tuple[float, float]]) -> list[str]:
    """Given feasibility rates and gaps on one instance: the most often feasible, then cheapest."""
    most = max(rate for rate, _ in entries.values())
    gaps = {name: gap for name, (rate, gap) in entries.items() if rate == most > 0}
    return [name for name, gap in gaps.items() if same(gap, min(gaps.values()))]
