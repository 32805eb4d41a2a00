"""How often racing stops one of the ablation's candidates wrongly, and how much time it saves.

Each run's candidates, with their results on every training instance, arrive in many seeded orders.
A stop is wrong if the candidate would have joined the population, and worst if it would have led.
"""

import argparse
import random
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import fmean, median

from benchmarks.markdown import table
from benchmarks.rig.memory import Remembering, remembering
from benchmarks.rig.places import STUDY
from evoheur.evolution.selection import race
from evoheur.evolution.selection.population import Member, ranked
from evoheur.scoring.job import Job
from evoheur.scoring.outcome import Outcome
from evoheur.settings.groups import Selection
from evoheur.store.records import Split, Status
from evoheur.store.run import Run

USUAL = Selection()
Results = list[Outcome]
Rule = Callable[[Job, Sequence[Member], Results], Results]
"""Gives the outcomes that a candidate gets to have."""


def largest_early(job: Job, members: Sequence[Member], results: Results) -> Results:
    job = race.raced(job, race.cutoffs(members, USUAL.population, USUAL.race_margin))
    by_name = {outcome.instance: outcome for outcome in results}
    order = [by_name[case.name] for case in job.cases]
    return next((order[:n] for n in range(1, len(order)) if job.should_stop(order[:n])), order)


def smallest_first(job: Job, members: Sequence[Member], results: Results) -> Results:
    """The plain rule: from the second instance on, by the mean so far."""
    for count in range(2, len(results)) if len(members) >= 3 else ():
        typical = median(fmean(member.scores[:count]) for member in members)
        if fmean(outcome.score for outcome in results[:count]) > typical * (1 + USUAL.race_margin):
            return results[:count]
    return results


def field_of(folder: Path, executor: Remembering) -> tuple[Job, list[Results]]:
    """Those that the run itself stopped are measured now."""
    with Run.open(folder) as run:
        options, cases = run.settings.scoring, run.cases(Split.TRAIN)
        field = []
        for c in (c for c in run.candidates() if c.status in (Status.OK, Status.BEHIND)):
            job = options.job(run.header.problem, run.source(c.id) or "", cases, None, c.imports)
            stored = run.outcomes(c.id, Split.TRAIN)
            field.append(stored if c.finished else executor.submit(job).result())
    return job, field


def race_once(rule: Rule, job: Job, field: Sequence[Results]) -> Counter[str]:
    tally: Counter[str] = Counter()
    members: list[Member] = []
    for id, results in enumerate(field):
        scores = tuple(outcome.score for outcome in results)
        own = Member(id, fmean(scores), fmean(scores), 0, scores)
        joined = ranked([*members, own])[: USUAL.population]
        ran = rule(job, members, results)
        stopped = len(ran) < len(results)
        tally.update(all=1, stopped=stopped, wrong=stopped and own in joined)
        tally.update(worst=stopped and own is joined[0])
        tally.update(ms=_ms(results), saved=_ms(results) - _ms(ran))
        members = members if stopped else joined
    return tally


def _ms(outcomes: Results) -> int:
    return round(1000 * sum(outcome.seconds for outcome in outcomes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--orders", type=int, default=500)
    with remembering(parser) as (given, executor):
        fields = [field_of(folder, executor) for folder in sorted(STUDY.glob("ablation/*/[0-9]*/"))]
    rows = []
    for name, rule in (("Smallest first", smallest_first), ("Largest early", largest_early)):
        tally: Counter[str] = Counter()
        for seed in range(given.orders):
            for job, field in fields:
                tally += race_once(rule, job, random.Random(seed).sample(field, len(field)))
        shares = [f"{tally[kind] / tally['all']:.2%}" for kind in ("stopped", "wrong", "worst")]
        rows.append([name, *shares, f"{tally['saved'] / tally['ms']:.1%}"])
    header = ["Order", "Stopped", "Would have joined", "Would have led", "Time saved"]
    table(f"Racing {sum(len(field) for _, field in fields)} candidates", header, rows)


if __name__ == "__main__":
    main()
