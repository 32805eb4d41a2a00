"""An experiment's statistics. Each run gives one number: its winner's test score."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path
from statistics import fmean, stdev

from evoheur.experiments.findings.runs import Reading, RunResult, Scale, read_run
from evoheur.experiments.plans.agenda import CIRCUMSTANCES
from evoheur.experiments.plans.folder import Manifest, run_folder, runs_in
from evoheur.experiments.statistics import holm, t_interval, welch
from evoheur.settings.whole import PATHS
from evoheur.store.records import Split, State

Readings = Mapping[str, Sequence[Reading]]
"""By arm."""


@dataclass(frozen=True)
class ArmResult:
    arm: str
    problem: str
    group: int | None
    """Arms with the same number were tested on the same instances, by the same yardstick."""
    higher_is_better: bool
    runs: int
    """That have finished. Only they count in any figure here."""
    failed: int
    """Of those, how many have no score."""
    mean: float | None
    sd: float | None
    ci_low: float | None
    ci_high: float | None
    mean_gap: float | None
    mean_drafts: float | None
    mean_tokens: float | None
    mean_cost: float | None
    mean_seconds: float | None
    scores: list[float] = field(default_factory=list)
    baselines: dict[str, float] = field(default_factory=dict)
    """Their mean test scores, as this arm's runs measured them."""


@dataclass(frozen=True)
class Difference:
    first: str
    second: str
    difference: float
    """The first's mean less the second's."""
    ci_low: float | None
    ci_high: float | None
    p_value: float | None
    p_adjusted: float | None = None


@dataclass(frozen=True)
class Findings:
    folder: Path
    repeats: int
    arms: list[ArmResult]
    tests: list[Difference]
    runs: list[RunResult]
    meanings: dict[int, str]
    """What each group's scores are."""
    tokens: int
    cost: float
    """Of all the plan's runs, finished or not."""
    warnings: list[str]

    @property
    def tokens_estimated(self) -> bool:
        return any(run.tokens_estimated for run in self.runs)


def read_runs(folder: Path) -> dict[str, list[Reading]]:
    manifest = Manifest.read(folder)
    readings: dict[str, list[Reading]] = {arm: [] for arm in manifest.arms}
    for arm, repeat in manifest.places():
        readings[arm].append(read_run(arm, repeat, run_folder(folder, arm, repeat)))
    return readings


def findings_of(folder: Path, readings: Readings) -> Findings:
    scales = {arm: scale_of(own, Split.TEST) for arm, own in readings.items()}
    groups = {scale: n for n, scale in enumerate(dict.fromkeys(filter(None, scales.values())), 1)}
    arms = [_arm(arm, own, scales[arm], groups) for arm, own in readings.items()]
    runs = [reading.result for own in readings.values() for reading in own]
    return Findings(
        folder,
        max(map(len, readings.values()), default=0),
        arms,
        _tests(arms),
        runs,
        {number: _meaning(scale) for scale, number in groups.items()},
        sum(run.tokens for run in runs),
        sum(run.cost for run in runs),
        [*_left_out(folder, runs), *_doubts(arms, readings)],
    )


def scale_of(readings: Sequence[Reading], split: Split) -> Scale | None:
    return next((reading.scales[split] for reading in readings if split in reading.scales), None)


def _arm(
    name: str, readings: Sequence[Reading], scale: Scale | None, groups: Mapping[Scale, int]
) -> ArmResult:
    done = [reading for reading in readings if reading.is_finished]
    results = [reading.result for reading in done]
    scored = [result for result in results if result.test_score is not None]
    scores = [result.test_score or 0.0 for result in scored]
    low, high = t_interval(scores) or (None, None)
    names = dict.fromkeys(baseline for reading in done for baseline in reading.baselines)
    return ArmResult(
        name,
        scale.problem if scale else "",
        groups[scale] if scale else None,
        bool(scale and scale.measure.higher),
        len(done),
        len(done) - len(scores),
        _mean(scores),
        stdev(scores) if len(scores) > 1 else None,
        *(low, high, _mean([result.test_gap for result in scored])),
        mean_drafts=_mean([result.drafts for result in results]),
        mean_tokens=_mean([result.tokens for result in results]),
        mean_cost=_mean([result.cost for result in results]),
        mean_seconds=_mean([result.search_seconds for result in results]),
        scores=scores,
        baselines={n: fmean(r.baselines[n] for r in done if n in r.baselines) for n in names},
    )


def _mean(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known and len(known) == len(values) else None


def _tests(arms: Sequence[ArmResult]) -> list[Difference]:
    """An arm with a failed run is in none: its mean would flatter it."""
    found = []
    for first, second in combinations([arm for arm in arms if arm.scores and not arm.failed], 2):
        if first.group == second.group:
            p, low, high = welch(first.scores, second.scores) or (None, None, None)
            difference = fmean(first.scores) - fmean(second.scores)
            found.append(Difference(first.arm, second.arm, difference, low, high, p))
    adjusted = holm({test: test.p_value for test in found if test.p_value is not None})
    return [replace(test, p_adjusted=adjusted.get(test)) for test in found]


def _meaning(scale: Scale) -> str:
    return (
        f"the winner's mean {scale.measure.quantity} on {scale.instances} test instance(s) "
        f"of {scale.problem}; {scale.measure.better}"
    )


def _left_out(folder: Path, runs: Sequence[RunResult]) -> Iterator[str]:
    if unfinished := sum(run.state != State.FINISHED for run in runs):
        yield f"{unfinished} of {len(runs)} runs are not finished, and count in no mean."
    planned = {run_folder(folder, run.arm, run.repeat) for run in runs}
    if others := [f"{p.parent.name}/{p.name}" for p in runs_in(folder) if p not in planned]:
        yield f"The folder also holds runs that the plan leaves out: {', '.join(others)}."


def _doubts(arms: Sequence[ArmResult], readings: Readings) -> Iterator[str]:
    for arm in arms:
        done = [reading for reading in readings[arm.arm] if reading.is_finished]
        if arm.failed:
            yield (
                f"{arm.arm}: {arm.failed} of {arm.runs} runs have no winner that solves every test "
                "instance. The mean is of the others, which flatters the arm, so it is in no test."
            )
        if differences := _differences(done):
            yield f"{arm.arm}: its runs differ in {', '.join(differences)}, so are no true repeats."
        for reading in done:
            yield from (f"{arm.arm}/{reading.result.repeat}: {w}" for w in reading.warnings)
    sandboxes = {r.sandbox for own in readings.values() for r in own if r.is_finished}
    if len(sandboxes) > 1:
        yield f"The runs' sandboxes differ ({', '.join(sorted(sandboxes))}), so timings may too."


def _differences(readings: Sequence[Reading]) -> list[str]:
    """A path may be spelled differently from another working folder, so instances go by content."""
    ignored = (*CIRCUMSTANCES, *PATHS, "seed")
    names = [n for r in readings[:1] for n in r.settings if n not in ignored]
    found = [n for n in names if any(r.settings[n] != readings[0].settings[n] for r in readings)]
    for split in (Split.TRAIN, Split.TEST):
        if len({reading.scales[split] for reading in readings if split in reading.scales}) > 1:
            found.append(f"their {split} instances or yardsticks")
    return found
