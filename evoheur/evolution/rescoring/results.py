"""The two ways of replacing a run's results. Each is one write, after a backup."""

import logging
from dataclasses import replace

from evoheur.evolution.rescoring.changes import Cases
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.fitness import fitness_on
from evoheur.evolution.stages.keeping import one_line
from evoheur.scoring.job import Case
from evoheur.scoring.outcome import INFEASIBLE, Outcome
from evoheur.store.records import Candidate, Header, Results, Split, Status
from evoheur.store.run import Run

log = logging.getLogger(__name__)


def requeue(run: Run, header: Header, cases: Cases, reason: str) -> None:
    """Every program that has run is to run again."""
    ran = {one.candidate for one in run.measurements()}
    blank = [
        replace(c, status=Status.QUEUED, note="", finished=False, repeats=())
        for c in map(run.candidate, ran)
    ]
    waiting = [replace(c, score=None, seconds=None, fitness=None) for c in blank]
    _replace(run, Results(header, cases, waiting, []), reason)


def rate_requeued(run: Run, scorer: Scorer) -> None:
    """Before the search, whose plans rest on these results. Only they were settled once before."""
    for candidate in run.candidates():
        if candidate.status is Status.QUEUED and candidate.elapsed is not None:
            log.info("%s", one_line(scorer.rate(candidate), run.measure()))


def rescale(run: Run, header: Header, cases: Cases, reason: str) -> None:
    """The stored costs are divided by the new yardsticks, and nothing runs."""
    new = {(split, case.name): case for split in cases for case in cases[split]}
    old = {case.name: case.reference for case in run.cases(Split.TRAIN)}
    ratios = [old[case.name] / case.reference for case in cases[Split.TRAIN]]
    fitness = fitness_on(run, Split.TRAIN)
    candidates: list[Candidate] = []
    outcomes: list[tuple[int, Split, Outcome]] = []
    for id, split, seed in dict.fromkeys(
        (m.candidate, m.split, m.seed) for m in run.measurements()
    ):
        stored = run.outcomes(id, split, seed, solutions=True)
        scaled = [_scaled(outcome, new[split, outcome.instance]) for outcome in stored]
        outcomes += [(id, split, outcome) for outcome in scaled]
        if split is Split.TRAIN and seed == run.seed(split):
            rated = fitness.rated(run.candidate(id), scaled)
            repeats = tuple(
                tuple(s * r if s < INFEASIBLE else s for s, r in zip(scores, ratios, strict=True))
                for scores in rated.repeats
            )
            candidates.append(replace(rated, repeats=repeats))
    _replace(run, Results(header, cases, candidates, outcomes), reason)


def _scaled(outcome: Outcome, case: Case) -> Outcome:
    cost = outcome.objective
    score = outcome.score if cost is None else case.score(cost, outcome.normalised)
    return case.labelled(replace(outcome, score=score))


def _replace(run: Run, results: Results, reason: str) -> None:
    backup = run.save_results(results, reason)
    (run.folder / "best.py").unlink(missing_ok=True)  # it names a score, and is written anew
    log.warning("Rescoring, since %s. %s holds the run as it was", reason, backup)
