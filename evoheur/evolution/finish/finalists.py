"""Names the finalists: leaders that pass validation and their reruns, best first."""

from collections.abc import Iterator
from statistics import fmean

from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.fitness import fitness_on
from evoheur.scoring.outcome import Outcome, failures_in
from evoheur.settings.groups import Finish
from evoheur.store.export import write_best
from evoheur.store.records import Author, Candidate, Split
from evoheur.store.run import Run
from evoheur.store.standings import leaders, records

_MOST_FAILURES = 20  # past these, the fault is hardly the candidates'


def name_finalists(run: Run, scorer: Scorer, finish: Finish) -> None:
    """Those that are stored stand, until there are new results."""
    if not run.finalists() and (chosen := _Choice(run, scorer, finish).finalists()):
        if run.cases(Split.VALIDATION):
            run.save_progress(leader=chosen[0].id)
        run.save_finalists(chosen)
    for winner in run.finalists()[:1]:
        write_best(run, winner)


class _Choice:
    def __init__(self, run: Run, scorer: Scorer, finish: Finish) -> None:
        self._run, self._scorer, self._finish = run, scorer, finish
        self._validates = bool(run.cases(Split.VALIDATION))
        self._fitness = fitness_on(run, Split.VALIDATION if self._validates else Split.TRAIN)
        first = run.settings.scoring.seed + 1
        self._seeds = range(first, first + finish.reruns)

    def finalists(self) -> list[Candidate]:
        """One that fails gives way to the next. If all fail, those that fail least are named."""
        sound: list[Candidate] = []
        failed: list[Candidate] = []
        for candidate in self._in_line():
            fails = any(map(failures_in, self._checks(candidate)))
            (failed if fails else sound).append(candidate)
            if len(sound) == self._finish.finalists or len(failed) == _MOST_FAILURES:
                break
        if sound:
            return sorted(sound, key=self._deciding_fitness)
        return sorted(failed, key=self._failure_share)[: self._finish.finalists]

    def _in_line(self) -> list[Candidate]:
        """Contenders in their order on validation, and then the rest in their order in training."""
        feasible = leaders(self._run.candidates())
        if not (self._validates and feasible):
            return feasible
        ids = self._contenders(feasible)
        ahead = [candidate for candidate in feasible if candidate.id in ids]
        ahead.sort(key=lambda c: self._fitness.of(self._scorer.evaluate(c, Split.VALIDATION)))
        return [*ahead, *(candidate for candidate in feasible if candidate.id not in ids)]

    def _contenders(self, feasible: list[Candidate]) -> set[int]:
        """The best on the largest training instance is among them, since it may scale best."""
        run = self._run
        scaler = min(feasible, key=lambda c: run.outcomes(c.id, Split.TRAIN)[-1].score)
        starts = (candidate for candidate in feasible if candidate.author is Author.START)
        named = [*feasible[: self._finish.shortlist], scaler, *starts, *records(run.candidates())]
        validated = {one.candidate for one in run.measurements() if one.split is Split.VALIDATION}
        return {candidate.id for candidate in named} | validated

    def _checks(self, candidate: Candidate) -> Iterator[list[Outcome]]:
        """Each is run only when it is asked for, so that a failure saves the rest."""
        if self._validates:
            yield self._scorer.evaluate(candidate, Split.VALIDATION)
        for seed in self._seeds:
            yield self._scorer.evaluate(candidate, Split.TRAIN, seed)
            if self._validates:
                yield self._scorer.evaluate(candidate, Split.VALIDATION, seed)

    def _deciding_fitness(self, candidate: Candidate) -> float:
        """Never with the first training result, which is the one that luck may have lifted."""
        outcomes = self._run.validations(candidate.id) or self._run.reruns(candidate.id)
        return self._fitness.of(outcomes) if outcomes else 0.0

    def _failure_share(self, candidate: Candidate) -> float:
        outcomes = [*self._run.validations(candidate.id), *self._run.reruns(candidate.id)]
        return fmean(outcome.status != "ok" for outcome in outcomes)
